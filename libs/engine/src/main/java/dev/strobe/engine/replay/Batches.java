package dev.strobe.engine.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** Sends items that need the same work through it together, so that they fill the lanes. */
public final class Batches {
  private Batches() {}

  /** The work's answers for each group of items with one key, in the order of the items. */
  public static <T, K, R> List<R> byKey(
      List<T> items, Function<T, K> key, BiFunction<K, List<T>, List<R>> work) {
    Map<K, List<Integer>> groups = new LinkedHashMap<>();
    for (int i = 0; i < items.size(); i++) {
      groups.computeIfAbsent(key.apply(items.get(i)), k -> new ArrayList<>()).add(i);
    }
    List<R> answers = new ArrayList<>();
    int[] places = new int[items.size()];
    groups.forEach(
        (shared, members) -> {
          for (int m = 0; m < members.size(); m++) {
            places[members.get(m)] = answers.size() + m;
          }
          answers.addAll(work.apply(shared, at(items, members)));
        });
    return each(items, i -> answers.get(places[i]));
  }

  /** The items, with those that pass the test replaced by the work's answers for them. */
  public static <T> List<T> where(List<T> items, Predicate<T> test, UnaryOperator<List<T>> work) {
    return byKey(items, test::test, (passes, group) -> passes ? work.apply(group) : group);
  }

  /** The work's answers for the items that are there, and none for the others. */
  public static <T, R> List<Optional<R>> present(
      List<Optional<T>> items, Function<List<T>, List<Optional<R>>> work) {
    return byKey(
        items,
        Optional::isPresent,
        (there, group) ->
            there
                ? work.apply(group.stream().flatMap(Optional::stream).toList())
                : each(group, k -> Optional.<R>empty()));
  }

  /**
   * Takes the items through a step together, again and again, until each of them is over. A paused
   * computation remembers only where they stand.
   */
  public static <T> List<T> inLockstep(
      ReplayLog replay,
      Class<T[]> type,
      List<T> first,
      Predicate<T> isOver,
      UnaryOperator<List<T>> step) {
    T[] none = ReplayLog.emptyArray(type);
    return List.of(
        replay.repeat(
            type,
            first.toArray(none),
            all -> Arrays.stream(all).allMatch(isOver),
            all -> where(List.of(all), isOver.negate(), step).toArray(none)));
  }

  /**
   * The work's answers for the indices of a list that pass a test, which it is given together, and
   * another answer for each of the rest.
   */
  public static <R> List<R> some(
      List<?> items,
      IntPredicate test,
      Function<List<Integer>, List<R>> work,
      IntFunction<R> otherwise) {
    return byKey(
        each(items, k -> k),
        test::test,
        (passes, group) ->
            passes ? work.apply(group) : group.stream().map(otherwise::apply).toList());
  }

  /** The items in their order, so many at a time. */
  public static <T> List<List<T>> groups(List<T> items, int size) {
    return IntStream.iterate(0, first -> first < items.size(), first -> first + size)
        .mapToObj(first -> items.subList(first, Math.min(items.size(), first + size)))
        .toList();
  }

  /** The items at some indices. */
  public static <T> List<T> at(List<T> items, List<Integer> indices) {
    return map(indices, items::get);
  }

  /** One answer for each item. */
  public static <T, R> List<R> map(List<T> items, Function<? super T, R> answer) {
    return each(items, k -> answer.apply(items.get(k)));
  }

  /** One answer for each index of a list. */
  public static <R> List<R> each(List<?> items, IntFunction<R> answer) {
    // Most lists are short, and a stream would cost more than their answers.
    List<R> answers = new ArrayList<>(items.size());
    for (int k = 0; k < items.size(); k++) {
      answers.add(answer.apply(k));
    }
    return Collections.unmodifiableList(answers);
  }
}
