/** Public API. Our own results and schedulers; nothing here is a claim of the paper. */
package signcomp.extension;
