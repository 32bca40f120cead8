<?xml version="1.0" encoding="UTF-8"?>
<!-- Not annotations, which would take one more plugin to index them. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>biu</role-hint>
      <implementation>dev.biu.maven.ExtensionEntry</implementation>
      <requirements>
        <requirement>
          <role>org.codehaus.plexus.PlexusContainer</role>
          <field-name>container</field-name>
        </requirement>
      </requirements>
    </component>
  </components>
</component-set>
