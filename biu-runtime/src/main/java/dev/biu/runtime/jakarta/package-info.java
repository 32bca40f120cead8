/** The filter for servlet containers and Spring Boot. The build derives the twin for the other servlet API from it. */
package dev.biu.runtime.jakarta;
