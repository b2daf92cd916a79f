<?xml version="1.0" encoding="UTF-8"?>
<project xmlns="http://maven.apache.org/POM/4.0.0" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"
  xsi:schemaLocation="http://maven.apache.org/POM/4.0.0 http://maven.apache.org/xsd/maven-4.0.0.xsd">
  <modelVersion>4.0.0</modelVersion>

  <parent>
    <groupId>couplet</groupId>
    <artifactId>couplet</artifactId>
    <version>0.1.0</version>
  </parent>
  <artifactId>couplet-distribution</artifactId>
  <description>The archives for users, and the tests of them and of the tutorials</description>

  <dependencies>
    <dependency>
      <groupId>couplet</groupId>
      <artifactId>couplet-scenarios</artifactId>
      <version>${project.version}</version>
    </dependency>
  </dependencies>

  <build>
    <finalName>couplet-${project.version}</finalName>
    <plugins>
      <plugin>
        <artifactId>maven-jar-plugin</artifactId>
        <configuration>
          <skipIfEmpty>true</skipIfEmpty>
        </configuration>
      </plugin>
      <plugin>
        <artifactId>maven-javadoc-plugin</artifactId>
        <version>3.11.2</version>
        <executions>
          <execution>
            <phase>prepare-package</phase>
            <goals>
              <goal>javadoc-no-fork</goal>
            </goals>
            <configuration>
              <sourcepath>../solvers/src/main/java:../runtime/src/main/java</sourcepath>
              <sourceFileIncludes>
                <include>couplet/*.java</include>
                <include>couplet/run/*.java</include>
                <include>couplet/participant/*.java</include>
                <include>couplet/testkit/*.java</include>
                <include>couplet/coupling/Accelerator.java</include>
                <include>couplet/coupling/AcceleratorType.java</include>
                <include>couplet/coupling/Iterate.java</include>
                <include>couplet/mapping/Mapping.java</include>
                <include>couplet/linalg/SparseMatrix.java</include>
                <include>couplet/linalg/Workers.java</include>
              </sourceFileIncludes>
              <sourceFileExcludes>
                <exclude>couplet/participant/Defaults.java</exclude>
                <exclude>couplet/participant/FreeValue.java</exclude>
                <exclude>couplet/participant/InputFiles.java</exclude>
                <exclude>couplet/participant/Limit.java</exclude>
                <exclude>couplet/participant/Mistakes.java</exclude>
                <exclude>couplet/participant/SettingsAccess.java</exclude>
                <exclude>couplet/participant/Warnings.java</exclude>
              </sourceFileExcludes>
              <doctitle>Couplet ${project.version}</doctitle>
              <windowtitle>Couplet</windowtitle>
              <doclint>none</doclint>
              <detectOfflineLinks>false</detectOfflineLinks>
              <nohelp>true</nohelp>
              <notimestamp>true</notimestamp>
              <use>false</use>
              <quiet>true</quiet>
              <bottom>Apache-2.0</bottom>
              <!-- With a source path, Javadoc 17 crashes on a package of which it is given only a part. -->
              <additionalOptions>-sourcepath .</additionalOptions>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-assembly-plugin</artifactId>
        <version>3.7.1</version>
        <executions>
          <execution>
            <phase>package</phase>
            <goals>
              <goal>single</goal>
            </goals>
            <configuration>
              <descriptors>
                <descriptor>src/archive/assembly.xml</descriptor>
              </descriptors>
              <appendAssemblyId>false</appendAssemblyId>
              <attach>false</attach>
              <recompressZippedFiles>false</recompressZippedFiles>
              <tarLongFileMode>posix</tarLongFileMode>
            </configuration>
          </execution>
        </executions>
      </plugin>
      <plugin>
        <artifactId>maven-failsafe-plugin</artifactId>
        <version>3.5.4</version>
        <executions>
          <execution>
            <goals>
              <goal>integration-test</goal>
              <goal>verify</goal>
            </goals>
            <configuration>
              <classesDirectory>${project.build.outputDirectory}</classesDirectory>
              <excludeJUnit5Engines>jqwik</excludeJUnit5Engines>
              <systemPropertyVariables>
                <couplet.package>${project.build.finalName}</couplet.package>
                <!-- The tutorial's own build uses this Maven, with the same repository. -->
                <couplet.maven>${maven.home}</couplet.maven>
                <couplet.repository>${settings.localRepository}</couplet.repository>
                <!-- With a prefix, since Failsafe takes only text. -->
                <couplet.network>offline=${settings.offline}</couplet.network>
              </systemPropertyVariables>
            </configuration>
          </execution>
        </executions>
      </plugin>
    </plugins>
  </build>
</project>
