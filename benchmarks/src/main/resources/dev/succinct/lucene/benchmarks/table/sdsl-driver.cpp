// SPDX-License-Identifier: Apache-2.0
//
// Puts the queries of the Java benchmarks to sdsl-lite's wt_ap and wt_gmr.
//
//   sdsl-driver wt_ap|wt_gmr build SYMBOLS FOLDER
//     Writes FOLDER/tree from a file of 32-bit symbols.
//   sdsl-driver wt_ap|wt_gmr time TREE FOLDER MILLISECONDS
//     For each of access, rank and select, reads FOLDER/OP.symbols and FOLDER/OP.arguments, writes
//     FOLDER/OP.answers, and prints "OP NANOSECONDS" for each round. The files hold 64-bit numbers.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <filesystem>
#include <fstream>
#include <iostream>
#include <stdexcept>
#include <string>
#include <vector>

#include <sdsl/wavelet_trees.hpp>

namespace {

using Numbers = std::vector<uint64_t>;
using Clock = std::chrono::steady_clock;

constexpr int kOperations = 3;
constexpr int kRounds = 3;
constexpr size_t kBatch = 256;

Numbers readNumbers(const std::string& file) {
  Numbers numbers(std::filesystem::file_size(file) / sizeof(uint64_t));
  std::ifstream in(file, std::ios::binary);
  if (!in.read(reinterpret_cast<char*>(numbers.data()), numbers.size() * sizeof(uint64_t))) {
    throw std::runtime_error("cannot read " + file);
  }
  return numbers;
}

void writeNumbers(const std::string& file, const Numbers& numbers) {
  std::ofstream out(file, std::ios::binary);
  if (!out.write(reinterpret_cast<const char*>(numbers.data()), numbers.size() * sizeof(uint64_t))) {
    throw std::runtime_error("cannot write " + file);
  }
}

// Goes round the queries a batch at a time. The first round is a warm-up.
template <class Query>
void measure(const std::string& folder, const std::string& name, Clock::duration round, Query query) {
  const std::string prefix = folder + "/" + name;
  const Numbers symbols = readNumbers(prefix + ".symbols");
  const Numbers arguments = readNumbers(prefix + ".arguments");
  Numbers answers(arguments.size());
  size_t next = 0;
  size_t answered = 0;
  for (int turn = 0; turn <= kRounds; turn++) {
    const Clock::time_point start = Clock::now();
    size_t count = 0;
    do {
      const size_t end = std::min(next + kBatch, answers.size());
      for (size_t q = next; q < end; q++) {
        answers[q] = query(symbols[q], arguments[q]);
      }
      count += end - next;
      answered = std::max(answered, end);
      next = end % answers.size();
    } while (Clock::now() - start < round);
    const std::chrono::duration<double, std::nano> elapsed = Clock::now() - start;
    if (turn > 0) {
      std::cout << name << ' ' << elapsed.count() / count << '\n';
    }
  }
  answers.resize(answered);
  writeNumbers(prefix + ".answers", answers);
}

template <class Tree>
void build(const std::string& symbols, const std::string& folder) {
  Tree tree;
  sdsl::cache_config temporaryFiles(true, folder);
  sdsl::construct(tree, symbols, temporaryFiles, sizeof(uint32_t));
  if (!sdsl::store_to_file(tree, folder + "/tree")) {
    throw std::runtime_error("cannot write to " + folder);
  }
}

template <class Tree>
void measureAll(const std::string& file, const std::string& folder, long milliseconds) {
  Tree tree;
  if (!sdsl::load_from_file(tree, file)) {
    throw std::runtime_error("cannot read " + file);
  }
  const Clock::duration round = std::chrono::milliseconds(milliseconds / (kOperations * kRounds));
  measure(folder, "access", round, [&](uint64_t, uint64_t i) { return tree[i]; });
  measure(folder, "rank", round, [&](uint64_t c, uint64_t i) { return tree.rank(i, c); });
  measure(folder, "select", round, [&](uint64_t c, uint64_t j) { return tree.select(j, c); });
}

template <class Tree>
void run(const std::vector<std::string>& args) {
  if (args.at(1) == "build") {
    build<Tree>(args.at(2), args.at(3));
  } else {
    measureAll<Tree>(args.at(2), args.at(3), std::stol(args.at(4)));
  }
}

}  // namespace

int main(int argc, char** argv) {
  try {
    const std::vector<std::string> args(argv + 1, argv + argc);
    args.at(0) == "wt_ap" ? run<sdsl::wt_ap<>>(args) : run<sdsl::wt_gmr<>>(args);
    return 0;
  } catch (const std::exception& e) {
    std::cerr << "sdsl-driver: " << e.what() << '\n';
    return 1;
  }
}
