package couplet.monolithic;

import couplet.nonlinear.NewtonFailure;
import couplet.proto.v1.NewtonReply;
import couplet.proto.v1.NewtonRequest;
import java.util.Collection;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/** The participants, as the coupled solve reaches them. */
@FunctionalInterface
public interface Team {
  /**
   * Has each named participant serve its request, all at the same time, and waits for all replies.
   */
  SortedMap<String, NewtonReply> exchange(SortedMap<String, NewtonRequest> requests);

  /**
   * The same for requests that are made by name.
   *
   * @throws NewtonFailure with the failure that is first by name, if there is any
   */
  default SortedMap<String, NewtonReply> call(
      Collection<String> names, Function<String, NewtonRequest.Builder> request) {
    SortedMap<String, NewtonRequest> requests = new TreeMap<>();
    names.forEach(name -> requests.put(name, request.apply(name).build()));
    SortedMap<String, NewtonReply> replies = exchange(requests);
    for (NewtonReply reply : replies.values()) {
      if (reply.hasFailure()) {
        throw new NewtonFailure(reply.getFailure().getMessage());
      }
    }
    return replies;
  }
}
