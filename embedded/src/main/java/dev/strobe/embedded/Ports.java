package dev.strobe.embedded;

import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.ServerSocket;
import java.security.SecureRandom;
import java.util.HashSet;
import java.util.Set;

/** Finds ports on loopback that nothing listens on. */
public final class Ports {
  static final String LOOPBACK = "127.0.0.1";

  /** Linux gives outgoing connections ports from 32768, and might give away one that was found. */
  private static final int FIRST = 20_000;

  private static final int COUNT = 12_000;
  private static final Set<Integer> GIVEN = new HashSet<>();

  private Ports() {}

  /** The wanted port if it is free, and otherwise, or for 0, another. None is given twice. */
  public static synchronized int free(int wanted) {
    var random = new SecureRandom();
    int port = wanted;
    for (int tries = 0; tries < COUNT; tries++) {
      if (port != 0 && isFree(port) && GIVEN.add(port)) {
        return port;
      }
      port = FIRST + random.nextInt(COUNT);
    }
    throw new CannotStart("No port is free on " + LOOPBACK + ".");
  }

  @SuppressWarnings("AddressSelection") // A literal address, and the very one that will be bound.
  private static boolean isFree(int port) {
    try (var socket = new ServerSocket()) {
      socket.bind(new InetSocketAddress(LOOPBACK, port));
      return true;
    } catch (IOException taken) {
      return false;
    }
  }
}
