/** Internal. What the theorems ask of a design, as statements for the kernel. */
package signcomp.design.claims;
