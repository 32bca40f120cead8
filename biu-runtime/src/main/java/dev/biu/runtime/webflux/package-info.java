/** The filter for Spring WebFlux. It calls only what has the same signature in Spring 5.3 to 7. */
package dev.biu.runtime.webflux;
