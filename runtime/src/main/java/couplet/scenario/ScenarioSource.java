package couplet.scenario;

import couplet.participant.InputFiles;
import java.util.Optional;

/**
 * Where a scenario comes from.
 *
 * @param fileName its name among the files, and in messages
 * @param files where its paths lead
 * @param text its contents, if they are not to be read from the files
 */
public record ScenarioSource(String fileName, InputFiles files, Optional<String> text) {}
