<?xml version="1.0" encoding="UTF-8"?>
<!-- Not annotations: Maven 3.8 passes over annotated classes that were compiled for Java 17, without a word. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>biu</role-hint>
      <implementation>dev.biu.maven.SelfBinding</implementation>
      <requirements>
        <requirement>
          <role>org.codehaus.plexus.PlexusContainer</role>
          <field-name>container</field-name>
        </requirement>
      </requirements>
    </component>
  </components>
</component-set>
