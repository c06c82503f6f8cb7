/** Internal. The ledger of claims and the checks behind it. */
package signcomp.audit;
