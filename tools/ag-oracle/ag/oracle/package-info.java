/**
 * Records what JastAdd's evaluator does on a specification, for ag-oracle-check to hold against
 * ag-opt. See docs/oracle.md.
 */
package ag.oracle;
