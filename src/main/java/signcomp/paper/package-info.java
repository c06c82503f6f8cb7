/**
 * Public API. Equations (1)-(31) and the theorems as pure functions over any arithmetic. The type
 * parameter T is always the type of a number.
 */
package signcomp.paper;
