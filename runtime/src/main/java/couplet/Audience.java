package couplet;

import couplet.participant.Warning;
import couplet.run.RunListener;
import couplet.run.RunStart;
import couplet.run.StepRecord;
import java.util.List;
import java.util.function.Consumer;

/** Calls a run's listeners one at a time, though the recorder and the cluster both have news. */
record Audience(List<RunListener> listeners) implements RunListener {
  @Override
  public void started(RunStart start) {
    tell(listener -> listener.started(start));
  }

  @Override
  public void resumed(int step, double time) {
    tell(listener -> listener.resumed(step, time));
  }

  @Override
  public void noticed(String notice) {
    tell(listener -> listener.noticed(notice));
  }

  @Override
  public void warned(Warning warning) {
    tell(listener -> listener.warned(warning));
  }

  @Override
  public void iterated(int iteration, double residual) {
    tell(listener -> listener.iterated(iteration, residual));
  }

  @Override
  public void stepped(StepRecord step) {
    tell(listener -> listener.stepped(step));
  }

  @Override
  public void counted(long solverCalls) {
    tell(listener -> listener.counted(solverCalls));
  }

  private synchronized void tell(Consumer<RunListener> news) {
    listeners.forEach(news);
  }
}
