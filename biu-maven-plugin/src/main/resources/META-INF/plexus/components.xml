<?xml version="1.0" encoding="UTF-8"?>
<!-- Not annotations, which would take one more plugin to index them. -->
<component-set>
  <components>
    <component>
      <role>org.apache.maven.AbstractMavenLifecycleParticipant</role>
      <role-hint>biu</role-hint>
      <implementation>dev.biu.maven.ExtensionEntry</implementation>
    </component>
  </components>
</component-set>
