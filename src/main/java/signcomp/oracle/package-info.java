/** Internal. Test vectors, the pipe protocol and the log checker. */
package signcomp.oracle;
