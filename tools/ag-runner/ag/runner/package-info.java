/**
 * Builds trees of the classes that JastAdd generated, and evaluates their attributes. It works by
 * reflection, and needs nothing but Java 8.
 */
package ag.runner;
