#include "send/transfer.h"

#include <algorithm>
#include <array>
#include <utility>

#include "vfd/base/clock.h"

namespace vfd::cmd {
namespace {

/// Items take far more room than their bytes, so they are made a few at a time.
constexpr std::size_t bytes_at_a_time = 4096;

}  // namespace

Transfer::Transfer(const Model& model, Bus& bus, bool rehearsal, const SendOptions& options,
                   const Console& console)
    : console_(&console),
      bus_(&bus),
      rehearsal_(rehearsal),
      raw_(options.raw),
      verifies_(options.verify),
      sender_(model, bus, options, hooks()) {}

SendHooks Transfer::hooks() {
    SendHooks hooks{.warn = [this](const std::string& message) { warn(message); }};
    if (rehearsal_) {
        return hooks;
    }
    hooks.interrupted = [this] {
        return stop_.received() != 0 || output_failure_ || has_server_come();
    };
    hooks.reply = [this](const std::string& line) {
        try {
            progress_->erase();
            replies_->show(line);
        } catch (const std::exception&) {
            output_failure_ = std::current_exception();
        }
    };
    hooks.tick = [this] {
        explain_slow_stop();
        progress_->show(sender_.stream_bytes());
    };
    hooks.wants_keys = [this] { return listens_; };
    return hooks;
}

Transfer::Ending Transfer::run(const Input& input, InputReader& reader, bool listens,
                               Handover* handover) {
    listens_ = listens;
    handover_ = handover;
    reader.warn = [this](const std::string& message) { warn(message); };
    progress_.emplace(input.size);
    replies_.emplace(*console_, input.report && input.report->wants_json());
    bool has_sent_all = false;
    try {
        if (input.checked) {
            send_checked(input);
        }
        has_sent_all = send_files(reader);
    } catch (const LinkError&) {
        throw;
    } catch (const std::exception&) {
        if (!stop_.is_insistent()) {
            sender_.put_to_rest();
            sender_.finish();
        }
        throw;
    }
    if (!has_sent_all) {
        sender_.put_to_rest();
    }
    sender_.finish();
    progress_->erase();
    stop_if_asked();
    if (input.report && !rehearsal_) {
        input.report->print_proof({verifies_, replies_->count_besides_keys()});
    }
    const bool server_came = !has_sent_all || (handover_ != nullptr && handover_->is_due()) ||
                             (listens && !await(std::nullopt));
    return server_came ? Ending::ServerCame : Ending::Done;
}

void Transfer::send_checked(const Input& input) {
    const std::span items(*input.checked);
    const auto first_write = std::find_if(items.begin(), items.end(), [](const Item& item) {
        return item.has_effect(Effect::WritesEeprom);
    });
    if (first_write != items.end()) {
        sender_.await_start_up();
    }
    sender_.send({items.begin(), first_write});
    sender_.flush();
    stop_if_asked();
    if (first_write == items.end()) {
        return;
    }
    sender_.start();
    const std::uint64_t written_before = sender_.bytes_written();
    try {
        sender_.send({first_write, items.end()});
        stop_if_asked();
        sender_.flush();
    } catch (const std::exception&) {
        if (!rehearsal_ && sender_.bytes_written() > written_before) {
            warn(half_written_eeprom);
        }
        throw;
    }
}

bool Transfer::send_files(InputReader& reader) {
    while (!reader.is_at_end()) {
        if (!reader.is_ready()) {
            sender_.flush();
            if (!await(reader.descriptor())) {
                return false;
            }
        }
        stop_if_asked();
        const ByteSpan bytes = reader.read();
        if (raw_) {
            sender_.send_raw(bytes);
        } else if (!send_guarded(bytes, reader.guard())) {
            return false;
        }
    }
    return true;
}

bool Transfer::send_guarded(ByteSpan bytes, Guard& guard) {
    // Nothing of what came together is sent if any of it is refused.
    guard.without_warnings().screen(bytes);
    if (handover_ != nullptr) {
        handover_->note_read(bytes);
    }
    while (!bytes.empty()) {
        const ByteSpan some = bytes.first(std::min(bytes.size(), bytes_at_a_time));
        bytes = bytes.subspan(some.size());
        const std::uint64_t before = sender_.stream_bytes();
        const bool is_sent = sender_.send(guard.examine(some));
        stop_if_asked();
        if (handover_ != nullptr) {
            handover_->note_sent(static_cast<std::size_t>(sender_.stream_bytes() - before));
        }
        if (!is_sent) {
            guard.screen(bytes);
            return false;
        }
    }
    return true;
}

/// Prints replies until `descriptor` can be read, or for ever without one.
bool Transfer::await(std::optional<int> descriptor) {
    const Duration longest_wait =
        listens_ && bus_->reply_fetcher() != nullptr ? key_look_interval : Handover::look_interval;
    for (;;) {
        stop_if_asked();
        if (has_server_come()) {
            return false;
        }
        std::array<pollfd, 4> watched{{{.fd = descriptor.value_or(-1), .events = POLLIN},
                                       {.fd = listens_ ? STDOUT_FILENO : -1},
                                       {.fd = bus_->descriptor().value_or(-1), .events = POLLIN},
                                       {.fd = stop_.descriptor(), .events = POLLIN}}};
        progress_->erase();
        poll_for(watched, longest_wait);
        if (watched[0].revents != 0) {
            return true;
        }
        if (watched[1].revents != 0) {
            throw ClosedPipe();
        }
        sender_.listen(Duration::zero());
    }
}

/// The module may be in the middle of a long wait that the stream ordered.
void Transfer::explain_slow_stop() {
    constexpr Duration noticeable = 1s;
    if (stop_.received() != 0 && steady_now() - stop_.received_at() > noticeable &&
        !std::exchange(has_explained_stop_, true)) {
        progress_->erase();
        console_->note(
            "waiting for the module to finish what it was sent; interrupt again to leave now");
    }
}

void Transfer::warn(std::string_view message) {
    if (progress_) {
        progress_->erase();
    }
    console_->warn(message);
}

void Transfer::stop_if_asked() {
    stop_.check();
    if (output_failure_) {
        std::rethrow_exception(output_failure_);
    }
}

}  // namespace vfd::cmd
