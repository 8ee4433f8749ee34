/**
 * The runner of {@code ag-opt -reproduce}. {@link ag.reproduce.Main} reads a plan from ag-opt, and
 * directs the search. The user's code runs only in worker processes, one for each core, which are
 * replaced if it brings them down. There it reports to {@link ag.reproduce.Probe}, which sees a
 * cycle as it closes. What is found is shrunk, and then confirmed on the classes as they are.
 */
package ag.reproduce;
