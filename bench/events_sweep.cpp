// The sweep of events.yaml by Gillespie's direct method in plain C++. Waiting times come from Boost's
// ziggurat, and the event is chosen without a branch, since none could be predicted.
// Prints the events per CPU second, and the mean of the infected at the end.
#include <boost/random/exponential_distribution.hpp>
#include <cstdint>
#include <cstdio>
#include <ctime>

#include "split_mix.h"

constexpr int KINDS = 6;
constexpr double CHANGE[KINDS][3] = {{1, 0, 0}, {-1, 1, 0}, {0, -1, 1}, {-1, 0, 0}, {0, -1, 0}, {0, 0, -1}};

int main() {
  const int points = 1024;
  const double until = 40, N = 1000, d = 0.2, g = 1;
  boost::random::exponential_distribution<double> exponential;
  std::int64_t events = 0;
  double sum = 0;
  std::clock_t began = std::clock();
  for (int point = 0; point < points; point++) {
    SplitMix random{static_cast<std::uint64_t>(point) << 40};
    const double contact = (2 + 4.0 * point / (points - 1)) / N;
    double S = 300, I = 100, R = 600, t = 0;
    for (;;) {
      double upTo[KINDS] = {d * N, contact * S * (I + 1), g * I, d * S, d * I, d * R};
      for (int k = 1; k < KINDS; k++) upTo[k] += upTo[k - 1];
      const double total = upTo[KINDS - 1];
      t += exponential(random) / total;
      if (t > until) break;
      const double mark = (random() >> 11) * 0x1p-53 * total;
      int kind = 0;
      for (int k = 0; k < KINDS - 1; k++) kind += mark >= upTo[k];
      S += CHANGE[kind][0];
      I += CHANGE[kind][1];
      R += CHANGE[kind][2];
      events++;
    }
    sum += I;
  }
  double seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
  std::printf("%.0f %.4f\n", events / seconds, sum / points);
}
