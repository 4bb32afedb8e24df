#include "fuzz/campaign.hpp"

#include <algorithm>
#include <chrono>
#include <condition_variable>
#include <deque>
#include <future>
#include <mutex>
#include <system_error>
#include <thread>

#include "fairk/detail/cores.hpp"

namespace fairk::fuzz {
namespace {

/// Threads that judge the cases in the order in which they are asked for.
class Bench {
 public:
  Bench(const Campaign& campaign, unsigned threads) : campaign_(campaign) {
    try {
      while (threads_.size() < threads) {
        threads_.emplace_back([this](const std::stop_token& stop) { serve(stop); });
      }
    } catch (const std::system_error&) {
      // The system allows no more. With none at all, whoever wants a judgement makes it.
    }
  }
  ~Bench() {
    for (std::jthread& thread : threads_) thread.request_stop();
  }

  std::future<Judgement> ask(std::uint64_t number) {
    const auto judge = [this, number] { return campaign_.judge(number); };
    if (threads_.empty()) return std::async(std::launch::deferred, judge);
    const std::scoped_lock lock(mutex_);
    asked_.notify_one();
    return waiting_.emplace_back(judge).get_future();
  }

 private:
  void serve(const std::stop_token& stop) {
    std::unique_lock lock(mutex_);
    while (asked_.wait(lock, stop, [&] { return !waiting_.empty(); }) && !stop.stop_requested()) {
      std::packaged_task<Judgement()> task = std::move(waiting_.front());
      waiting_.pop_front();
      lock.unlock();
      task();
      lock.lock();
    }
  }

  const Campaign& campaign_;
  std::mutex mutex_;
  std::condition_variable_any asked_;
  std::deque<std::packaged_task<Judgement()>> waiting_;
  std::vector<std::jthread> threads_;  // Last, so that they are joined before the rest goes.
};

}  // namespace

void run(const Campaign& campaign) {
  const unsigned wanted = (campaign.threads > 0 ? campaign.threads : fast::detail::usable_cores());
  const auto threads = static_cast<unsigned>(std::min<std::uint64_t>(wanted, campaign.cases));
  // Enough that one slow case does not leave the other threads idle.
  const std::size_t most_ahead = std::size_t{128} * threads;

  Bench bench(campaign, campaign.on_calling_thread ? 0 : threads);
  std::deque<std::future<Judgement>> ahead;
  for (std::uint64_t taken = 0; taken < campaign.cases; ++taken, ahead.pop_front()) {
    while (ahead.size() < most_ahead && taken + ahead.size() < campaign.cases) {
      ahead.push_back(bench.ask(campaign.first + taken + ahead.size()));
    }
    for (bool ready = false; !ready;) {
      ready = ahead.front().wait_for(std::chrono::milliseconds(100)) != std::future_status::timeout;
      if (!campaign.go_on()) return;
    }
    if (!campaign.take(campaign.first + taken, ahead.front().get())) return;
  }
}

CheckTally& Tally::check(std::string_view id) {
  const auto found = std::ranges::find(checks, id, &CheckTally::id);
  return found != checks.end() ? *found : checks.emplace_back(CheckTally{id});
}

void Tally::add(std::uint64_t number, const Judgement& judgement) {
  ++cases;
  if (judgement.first(Grade::failed) != nullptr) {
    ++failures;
  } else {
    findings += judgement.first(Grade::finding) != nullptr;
    excused += judgement.first(Grade::excused) != nullptr;
  }
  for (const std::string_view branch : judgement.branches) ++branches[branch];
  for (const Observation& seen : judgement.observations) {
    CheckTally& count = check(seen.id);
    ++count.reached;
    count.violated += seen.grade == Grade::failed || seen.grade == Grade::finding;
    count.excused += seen.grade == Grade::excused;
    if (seen.ratio > count.tightest) {
      count.tightest = seen.ratio;
      count.tightest_case = number;
    }
  }
}

}  // namespace fairk::fuzz
