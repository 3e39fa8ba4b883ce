#include "vfd/link/speed_advisor.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

#include "vfd/bus/dry_run.h"
#include "vfd/link/sender.h"

namespace vfd {
namespace {

constexpr int much_slower = 3;
/// A transfer that is over sooner keeps nobody waiting.
constexpr Duration noticeable_time = 250ms;
constexpr std::int64_t largest_sample = 2048;

struct LinkChoice {
    SerialSettings serial;
    SendOptions options;
    std::string words;  ///< How it differs from the user's.
    bool checks_less = false;
};

/// Each differs from `chosen` in one thing.
std::vector<LinkChoice> other_choices(const Model& model, const LinkChoice& chosen,
                                      bool writes_eeprom) {
    std::vector<LinkChoice> others;
    const auto add = [&](std::string words, bool checks_less) -> LinkChoice& {
        others.push_back({chosen.serial, chosen.options, std::move(words), checks_less});
        return others.back();
    };
    for (const int baud : model.bauds) {
        add(fmt::format("with the module and --baud set to {}", baud), false).serial.baud = baud;
    }
    if (chosen.serial.handshake == Handshake::Cts && !chosen.serial.invert_busy) {
        add("with --handshake rtscts", false).serial.handshake = Handshake::RtsCts;
    }
    if (chosen.serial.handshake != Handshake::None) {
        add("with --handshake none, which trusts the module's busy times", true).serial.handshake =
            Handshake::None;
    }
    if (chosen.options.verify && !writes_eeprom) {
        add("without --verify", true).options.verify = false;
    }
    return others;
}

/// Without the checks that open a transfer, which cost the same however long it is. Nothing if it
/// would fail.
std::optional<Duration> dry_run_time(const Model& model, const Wiring& wiring,
                                     const SerialDriver& driver, const LinkChoice& choice,
                                     std::span<const Item> items) {
    const std::unique_ptr<Bus> bus =
        open_dry_run(model, module_settings_for(model, choice.serial, choice.options), wiring,
                     choice.serial, driver);
    try {
        Sender sender(model, *bus, choice.options);
        sender.start();
        const Duration start = bus->now();
        sender.send(items);
        return sender.done_at() - start;
    } catch (const LinkError&) {
        return std::nullopt;
    }
}

}  // namespace

SpeedAdvisor::SpeedAdvisor(const Model& model, Bus& bus, const SendOptions& options)
    : model_(&model),
      bus_(&bus),
      options_(options),
      is_watching_(bus.as_serial() != nullptr),
      next_review_(noticeable_time) {}

std::optional<std::string> SpeedAdvisor::add(const Item& item, Duration time) {
    if (!is_watching_) {
        return std::nullopt;
    }
    // The first item's time includes the checks that open a verified transfer.
    spent_ += sample_.empty() && options_.verify ? Duration::zero() : time;
    sample_.push_back(item);
    sample_bytes_ += std::ssize(item.wire);
    std::optional<std::string> line;
    if (spent_ >= next_review_ &&
        spent_ >= much_slower * sample_bytes_ * bus_->timing().longest_byte) {
        next_review_ = 2 * spent_;
        line = advice();
    }
    if (line || sample_bytes_ >= largest_sample) {
        is_watching_ = false;
        sample_ = {};
    }
    return line;
}

std::optional<std::string> SpeedAdvisor::advice() const {
    const SerialBus& port = *bus_->as_serial();
    LinkChoice chosen{port.serial_settings(), options_};
    Wiring wiring{.interface = interfaces_of(*model_).front()};
    if (bus_->busy_line() == nullptr) {
        chosen.serial.handshake = Handshake::None;
    } else if (chosen.serial.handshake == Handshake::None) {
        wiring.lines.busy = bus_->busy_line()->line_name();
    }
    const auto time_with = [&](const LinkChoice& choice) {
        return dry_run_time(*model_, wiring, port.driver(), choice, sample_);
    };
    const Duration chosen_time = time_with(chosen).value_or(Duration::zero());
    const bool writes_eeprom = std::ranges::any_of(
        sample_, [](const Item& item) { return item.has_effect(Effect::WritesEeprom); });

    // A choice that checks as much comes before a quicker one that checks less.
    std::vector<std::tuple<bool, Duration, std::string>> much_quicker;
    for (const LinkChoice& other : other_choices(*model_, chosen, writes_eeprom)) {
        if (const auto time = time_with(other); time && much_slower * *time <= chosen_time) {
            much_quicker.emplace_back(other.checks_less, *time, other.words);
        }
    }
    if (much_quicker.empty()) {
        return std::nullopt;
    }
    const auto& [checks_less, time, words] = *std::ranges::min_element(much_quicker);
    return fmt::format("this would go about {:.0f} times as fast {}",
                       to_seconds(chosen_time) / to_seconds(time), words);
}

}  // namespace vfd
