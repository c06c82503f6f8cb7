/** Public API. Equations (1)-(31) and the theorems as pure functions over any arithmetic. */
package signcomp.paper;
