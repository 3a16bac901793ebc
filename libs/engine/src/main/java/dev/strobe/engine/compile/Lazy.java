package dev.strobe.engine.compile;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What is compiled only when it is first needed, and then once. Threads may share it. */
public final class Lazy<T> {
  private final Supplier<T> make;
  private volatile @Nullable T made;

  public Lazy(Supplier<T> make) {
    this.make = make;
  }

  public T get() {
    T known = made;
    return known != null ? known : makeOnce();
  }

  private synchronized T makeOnce() {
    T known = made != null ? made : make.get();
    made = known;
    return known;
  }
}
