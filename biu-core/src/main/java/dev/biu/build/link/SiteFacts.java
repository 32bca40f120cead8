package dev.biu.build.link;

import java.util.List;
import java.util.Set;

/**
 * What the pages as a whole mean for scripts.
 *
 * @param scriptNames the names of the project's script files that appear in any page
 * @param bases the site folders against which pages resolve their URLs
 */
public record SiteFacts(Set<String> scriptNames, List<String> bases) {}
