#include "send/transfer.h"

#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <utility>

namespace vfd::cmd {
namespace {

constexpr std::size_t largest_eeprom_stream = std::size_t{1} << 20;
/// Items take far more room than their bytes, so they are made a few at a time.
constexpr std::size_t bytes_at_a_time = 4096;

/// Looks through a regular file for what would be refused, and puts it back.
void screen_file(InputFile& file, Guard& guard) {
    const off_t start = ::lseek(file.descriptor(), 0, SEEK_CUR);
    for (ByteSpan bytes = file.read_some(); !bytes.empty(); bytes = file.read_some()) {
        guard.screen(bytes);
    }
    ::lseek(file.descriptor(), start, SEEK_SET);
}

}  // namespace

Input::Input(std::vector<std::string> paths, const Model& model, bool raw, bool writes_eeprom,
             const Console& console)
    : paths_(std::move(paths)) {
    if (writes_eeprom && !raw) {
        Guard guard(model, true, [&](const std::string& message) { console.warn(message); });
        checked_.emplace();
        for (const std::string& path : paths_) {
            InputFile file(path);
            guard.begin(file.name());
            const Bytes bytes = file.read_all(largest_eeprom_stream);
            for (Item& item : guard.examine(bytes)) {
                checked_->push_back(std::move(item));
            }
            guard.end();
            *size_ += bytes.size();
        }
        has_eeprom_write_ = guard.saw_eeprom_write();
        return;
    }
    Guard guard(model, false);
    for (const std::string& path : paths_) {
        struct stat status {};
        const bool exists =
            (path == "-" ? ::fstat(STDIN_FILENO, &status) : ::stat(path.c_str(), &status)) == 0;
        if (exists && !S_ISREG(status.st_mode) && !S_ISDIR(status.st_mode)) {
            size_.reset();
            continue;
        }
        InputFile file(path);
        guard.begin(file.name());
        if (!raw && size_) {
            screen_file(file, guard);
        }
        size_ = size_ ? std::optional(*size_ + status.st_size) : size_;
    }
}

Transfer::Transfer(const Model& model, Bus& port, const Clock& clock,
                   std::optional<int> port_descriptor, const SendOptions& options,
                   const Console& console)
    : model_(&model),
      console_(&console),
      port_descriptor_(port_descriptor),
      raw_(options.raw),
      sender_(model, port, clock, options, hooks()) {}

SendHooks Transfer::hooks() {
    if (!port_descriptor_) {
        return {};
    }
    SendHooks hooks{.interrupted = [this] { return stop_.received() != 0 || output_failure_; }};
    hooks.reply = [this](const std::string& line) {
        try {
            progress_->erase();
            print(line + "\n");
        } catch (const std::exception&) {
            output_failure_ = std::current_exception();
        }
    };
    hooks.tick = [this] {
        explain_slow_stop();
        progress_->show(sender_.stream_bytes());
    };
    return hooks;
}

void Transfer::run(const Input& input, bool listens) {
    listens_ = listens;
    progress_.emplace(input.size_);
    try {
        send_files(input);
    } catch (const LinkError&) {
        throw;
    } catch (const std::exception&) {
        if (!stop_.is_insistent()) {
            sender_.put_to_rest();
            sender_.finish();
        }
        throw;
    }
    sender_.finish();
    progress_->erase();
    stop_if_asked();
    if (listens) {
        await(std::nullopt);
    }
}

void Transfer::send_files(const Input& input) {
    if (input.checked_) {
        send_checked(input);
        return;
    }
    Guard guard(*model_, false, [this](const std::string& message) {
        progress_->erase();
        console_->warn(message);
    });
    for (const std::string& path : input.paths_) {
        send_file(path, guard);
    }
}

void Transfer::send_checked(const Input& input) {
    const std::span items(*input.checked_);
    const auto first_write = std::find_if(items.begin(), items.end(), [](const Item& item) {
        return item.has_effect(Effect::WritesEeprom);
    });
    sender_.send({items.begin(), first_write});
    stop_if_asked();
    try {
        sender_.send({first_write, items.end()});
        stop_if_asked();
        sender_.flush();
    } catch (const std::exception&) {
        if (first_write != items.end() && port_descriptor_ &&
            sender_.stream_bytes() >= first_write->offset + first_write->wire.size()) {
            progress_->erase();
            console_->warn(
                "the EEPROM may now be unlocked and partly written; send the whole stream again");
        }
        throw;
    }
}

void Transfer::send_file(const std::string& path, Guard& guard) {
    InputFile file(path);
    guard.begin(file.name());
    for (;;) {
        if (!file.wait(Duration::zero())) {
            sender_.flush();
            await(file.descriptor());
        }
        ByteSpan bytes = file.read_some();
        stop_if_asked();
        if (bytes.empty()) {
            break;
        }
        if (raw_) {
            sender_.send_raw(bytes);
            continue;
        }
        // Nothing of what came together is sent if any of it is refused.
        guard.without_warnings().screen(bytes);
        while (!bytes.empty()) {
            const ByteSpan some = bytes.first(std::min(bytes.size(), bytes_at_a_time));
            sender_.send(guard.examine(some));
            stop_if_asked();
            bytes = bytes.subspan(some.size());
        }
    }
    guard.end();
}

/// Prints replies until `descriptor` can be read, or for ever without one.
void Transfer::await(std::optional<int> descriptor) {
    constexpr Duration longest_wait = 1s;
    for (;;) {
        stop_if_asked();
        std::array<pollfd, 4> watched{{{.fd = descriptor.value_or(-1), .events = POLLIN},
                                       {.fd = listens_ ? STDOUT_FILENO : -1},
                                       {.fd = port_descriptor_.value_or(-1), .events = POLLIN},
                                       {.fd = stop_.descriptor(), .events = POLLIN}}};
        progress_->erase();
        poll_for(watched, longest_wait);
        if (watched[0].revents != 0) {
            return;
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
    if (stop_.received() != 0 && now() - stop_.received_at() > noticeable &&
        !std::exchange(has_explained_stop_, true)) {
        progress_->erase();
        console_->note(
            "waiting for the module to finish what it was sent; interrupt again to leave now");
    }
}

void Transfer::stop_if_asked() {
    stop_.check();
    if (output_failure_) {
        std::rethrow_exception(output_failure_);
    }
}

}  // namespace vfd::cmd
