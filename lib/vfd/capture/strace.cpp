// strace's log of read, write and writev, with or without -f, -t, -tt, -ttt, -r, -x and -y.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "vfd/base/c_source.h"
#include "vfd/base/error.h"
#include "vfd/base/names.h"
#include "vfd/capture/formats.h"

namespace vfd {
namespace {

/// A line, parted into what strace puts before a call and the call itself.
struct StraceLine {
    std::string_view process;
    std::string_view stamp;
    std::string_view call;

    explicit StraceLine(std::string_view line) : call(trim(line)) {
        if (call.starts_with("[pid")) {
            call = trim(call.substr(4));
        }
        while (!call.empty() && call.front() >= '0' && call.front() <= '9') {
            const std::string_view word = call.substr(0, call.find(' '));
            (word.find_first_of(":.") == std::string_view::npos ? process : stamp) = word;
            call = trim(call.substr(word.size()));
        }
    }
};

std::string_view name_of_call(std::string_view call) {
    return call.substr(0, call.find('('));
}

/// What follows the last " = ", up to a space or a -y annotation.
std::optional<long long> result_of(std::string_view call) {
    const std::size_t equals = call.rfind(" = ");
    if (equals == std::string_view::npos) {
        return std::nullopt;
    }
    call.remove_prefix(equals + 3);
    return parse_integer(call.substr(0, call.find_first_of(" <")));
}

/// Every string among the arguments, joined up to the first that strace cut short.
Bytes strings_of(std::string_view call) {
    Bytes all;
    for (std::size_t quote = call.find('"'); quote != std::string_view::npos;
         quote = call.find('"')) {
        call.remove_prefix(quote);
        const auto text = take_c_string(call);
        if (!text) {
            throw InputError("a string has no end, or an unknown escape",
                             "keep each line of the log whole");
        }
        append(all, *text);
        if (call.starts_with("...")) {
            break;
        }
    }
    return all;
}

Record::Rank rank_of_path(std::string_view path) {
    const bool is_port = (path.starts_with("/dev/tty") && path != "/dev/tty") ||
                         path.starts_with("/dev/serial") || path.starts_with("/dev/pts/");
    return is_port ? Record::Rank::Certain : Record::Rank::Possible;
}

class Strace final : public CaptureParser {
public:
    void parse(std::string_view text, Records& out) override {
        constexpr std::string_view unfinished = "<unfinished ...>";
        constexpr std::string_view resumed = "resumed>";
        constexpr std::size_t most_processes = 1024;
        const StraceLine line(text);
        const std::optional<Duration> time = time_of(line.stamp);
        const std::string process(line.process);
        if (line.call.ends_with(unfinished) && waiting_.size() < most_processes) {
            waiting_[process] = line.call.substr(0, line.call.size() - unfinished.size());
        } else if (line.call.starts_with("<... ") &&
                   line.call.find(resumed) != std::string_view::npos) {
            const std::string whole =
                waiting_[process] +
                std::string(line.call.substr(line.call.find(resumed) + resumed.size()));
            waiting_.erase(process);
            take_call(whole, time, out);
        } else {
            take_call(line.call, time, out);
        }
    }

private:
    struct Open {
        Record::Rank rank = Record::Rank::Possible;
        bool written = false;
    };

    std::optional<Duration> time_of(std::string_view stamp) {
        constexpr Duration longest_relative = 24h;
        if (stamp.find('.') == std::string_view::npos) {
            return std::nullopt;  // Whole seconds are too coarse to say anything.
        }
        if (const auto seconds = parse_seconds(stamp)) {
            elapsed_ =
                std::chrono::abs(*seconds) < longest_relative ? elapsed_ + *seconds : *seconds;
            return elapsed_;
        }
        return parse_clock_time(stamp);
    }

    void take_call(std::string_view call, std::optional<Duration> time, Records& out) {
        constexpr long long highest_descriptor = 65535;
        const std::string_view name = name_of_call(call);
        const long long result = result_of(call).value_or(-1);
        if ((name == "open" || name == "openat") && result >= 0 && result <= highest_descriptor) {
            open_[result] = {rank_of_path(as_text(strings_of(call)))};
        }
        if (name != "write" && name != "writev" && name != "read") {
            return;
        }
        const std::string_view arguments = call.substr(std::min(call.size(), name.size() + 1));
        const std::string_view number = arguments.substr(0, arguments.find_first_of(",<"));
        const long long descriptor = parse_integer(number).value_or(-1);
        if (descriptor < 0 || descriptor > highest_descriptor ||
            (result <= 0 && call.find(" = ") != std::string_view::npos)) {
            return;
        }
        Open& file = open_
                         .try_emplace(descriptor, Open{descriptor <= 2 ? Record::Rank::Unlikely
                                                                       : Record::Rank::Possible})
                         .first->second;
        if (descriptor > 2 && arguments.substr(number.size()).starts_with('<')) {
            file.rank = rank_of_path(arguments.substr(number.size() + 1));
        }
        file.written = file.written || name != "read";
        // A descriptor's number is used for libraries and settings before it is the port.
        if (!file.written && file.rank != Record::Rank::Certain) {
            return;
        }
        Record record{.bytes = strings_of(arguments),
                      .time = time,
                      .channel = std::string(number),
                      .rank = file.rank,
                      .is_reply = name == "read"};
        if (result < 0) {
            record.loss = "this call has no result; keep each line of the log whole";
        } else if (std::ssize(record.bytes) < result) {
            record.loss = fmt::format("strace shows {} of {} bytes; trace again with -s 65536",
                                      record.bytes.size(), result);
        } else {
            record.bytes.resize(result);
        }
        out.push_back(std::move(record));
    }

    std::map<std::string, std::string> waiting_;  ///< Unfinished calls, by process.
    std::map<long long, Open> open_;
    Duration elapsed_{};
};

bool is_strace_line(std::string_view text) {
    const std::string_view call = StraceLine(text).call;
    const std::string_view name = name_of_call(call);
    const bool is_known = name == "write" || name == "writev" || name == "read" ||
                          name == "openat" || name == "open" || name == "execve" || name == "ioctl";
    return is_known && (result_of(call) || call.ends_with("...>"));
}

}  // namespace

CaptureFormat strace_format() {
    return {.name = "strace",
            .recognises =
                [](SampleLines lines) {
                    return std::any_of(lines.begin(), lines.end(), is_strace_line);
                },
            .make_parser = make_parser<Strace>};
}

}  // namespace vfd
