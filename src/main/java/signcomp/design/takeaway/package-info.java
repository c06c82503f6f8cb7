/** Internal. A Coq development for a linear design, which anyone can check without this program. */
package signcomp.design.takeaway;
