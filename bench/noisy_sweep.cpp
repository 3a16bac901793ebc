// The sweep of noisy.yaml by Strobe's scheme in plain C++: Wong-Zakai cells of 1/16, each crossed by
// Dormand-Prince 8(5,3) steps under the same tolerance. bench/solver copies the tableau from the Java
// source. Prints the periods per CPU second, and the mean of the pest at the end.
#include <algorithm>
#include <array>
#include <boost/random/normal_distribution.hpp>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <ctime>

#include "split_mix.h"
#include "tableau.h"

using State = std::array<double, 2>;

// Tries one step. The rates hold the cell's noise and Stratonovich's correction.
static bool step(State& state, const State& rates, double h) {
  State k[12];
#pragma GCC unroll 12
  for (int stage = 0; stage < 12; stage++) {
    State at = state;
#pragma GCC unroll 12
    for (int j = 0; j < stage; j++)
      if (COUPLING[stage][j] != 0)
        for (int i = 0; i < 2; i++) at[i] += COUPLING[stage][j] * k[j][i];
    k[stage] = {h * at[0] * (rates[0] - at[0] - at[1]), h * at[1] * (0.2 * at[0] + rates[1])};
  }
  State next;
  double fifth = 0, third = 0;
  for (int i = 0; i < 2; i++) {
    double change = 0, error5 = 0, order3 = 0;
#pragma GCC unroll 12
    for (int j = 0; j < 12; j++) {
      if (WEIGHTS[j] != 0) change += WEIGHTS[j] * k[j][i];
      if (ERROR_5[j] != 0) error5 += ERROR_5[j] * k[j][i];
      if (ORDER_3[j] != 0) order3 += ORDER_3[j] * k[j][i];
    }
    next[i] = state[i] + change;
    double weight = 1e9 / std::abs(next[i]);
    fifth += std::pow(error5 * weight, 2);
    third += std::pow((order3 - change) * weight, 2);
  }
  if (fifth * fifth > fifth + 0.01 * third) return false;
  state = next;
  return true;
}

static void cross(State& state, const State& rates, double h) {
  if (step(state, rates, h)) return;
  cross(state, rates, h / 2);
  cross(state, rates, h / 2);
}

int main() {
  const int points = 1024, periods = 400, cells = 16;
  const double h = 1.0 / cells, slope = 1 / std::sqrt(h);
  boost::random::normal_distribution<double> normal;
  double sum = 0;
  std::clock_t began = std::clock();
  for (int point = 0; point < points; point++) {
    SplitMix random{static_cast<std::uint64_t>(point) << 40};
    State state = {0.5, 0.3};
    for (int period = 0; period < periods; period++) {
      for (int cell = 0; cell < cells; cell++) {
        double pest = normal(random), enemy = normal(random);
        cross(state, {0.5 - 0.045 + 0.3 * slope * pest, -0.5 - 0.02 + 0.2 * slope * enemy}, h);
      }
      state[1] += 0.05 + 0.1 * point / (points - 1);
    }
    sum += state[0];
  }
  double seconds = static_cast<double>(std::clock() - began) / CLOCKS_PER_SEC;
  std::printf("%.0f %.4f\n", points * periods / seconds, sum / points);
}
