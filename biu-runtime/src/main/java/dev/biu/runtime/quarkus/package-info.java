/** The route for Quarkus. */
package dev.biu.runtime.quarkus;
