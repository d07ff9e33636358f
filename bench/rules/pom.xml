<!--
  Names the version of Event Ruler that the benchmark runs. Maven only fetches it. Version 2.1.0 takes minutes to add
  5,000 rules with numeric bounds.
-->
<project xmlns="http://maven.apache.org/POM/4.0.0">
  <modelVersion>4.0.0</modelVersion>
  <groupId>scheelite</groupId>
  <artifactId>bench-event-ruler</artifactId>
  <version>0</version>
  <dependencies>
    <dependency>
      <groupId>software.amazon.event.ruler</groupId>
      <artifactId>event-ruler</artifactId>
      <version>1.7.3</version>
    </dependency>
  </dependencies>
</project>
