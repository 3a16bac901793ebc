// SplitMix64 (Steele, Lea and Flood, 2014), as a generator for Boost's distributions.
#pragma once
#include <cstdint>

struct SplitMix {
  using result_type = std::uint64_t;
  std::uint64_t counter;
  static constexpr std::uint64_t min() { return 0; }
  static constexpr std::uint64_t max() { return UINT64_MAX; }
  std::uint64_t operator()() {
    std::uint64_t z = counter += 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }
};
