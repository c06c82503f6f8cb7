/** Internal. Puts each claim about a design to the searches, and keeps the kernel's rulings. */
package signcomp.design.hypotheses;
