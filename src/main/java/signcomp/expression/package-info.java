/** Internal. Expression trees: tracing, parsing, derivatives and evaluation. */
package signcomp.expression;
