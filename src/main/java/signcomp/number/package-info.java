/** Public API. The arithmetics that every equation runs on, with immutable vectors and matrices. */
package signcomp.number;
