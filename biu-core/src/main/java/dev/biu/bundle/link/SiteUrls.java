package dev.biu.bundle.link;

/** What a step needs to turn the URLs in a text into links, or to keep those that it leaves alone working. */
public record SiteUrls(
        ReferenceResolver references, Placeholders placeholders, MentionedFiles mentions, SiteFacts site) {}
