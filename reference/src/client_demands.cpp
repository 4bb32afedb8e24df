// States each client's demands, narrowest first, and reads the dual solution back by client.
#include "client_demands.hpp"

#include <algorithm>

#include "nearest_first.hpp"

namespace fairk::reference::detail {

ClientDemands::ClientDemands(const Instance& instance)
    : balls_(instance.size()), cover_{instance.size(), Rational(instance.budget()), {}} {
  for (std::size_t v = 0; v < instance.size(); ++v) {
    balls_[v] = ball_nearest_first(instance, v);
    const std::span<const std::size_t> ball = balls_[v];
    for (std::size_t j = 1; j < ball.size(); ++j) {
      const Rational rise =
          instance.distance_pow(v, ball[j]) - instance.distance_pow(v, ball[j - 1]);
      if (rise > 0 && instance.weight(v) > 0)
        cover_.demands.push_back({ball.first(j), 1, instance.weight(v) * rise});
    }
    cover_.demands.push_back({ball, 1, std::nullopt});
    clients_.resize(cover_.demands.size(), v);
  }
}

std::vector<Rational> ClientDemands::bids_by_client(const std::vector<Rational>& bids) const {
  std::vector<Rational> sums(balls_.size());
  for (std::size_t i = 0; i < bids.size(); ++i) sums[clients_[i]] += bids[i];
  return sums;
}

}  // namespace fairk::reference::detail
