/** Internal. Reading text as people save it, writing files atomically, and user-facing errors. */
package signcomp.io;
