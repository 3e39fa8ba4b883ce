// strace's log of read, write and writev, whichever options added to its lines.

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "vfd/base/c_literals.h"
#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/capture/formats.h"
#include "vfd/capture/tools/strace_files.h"
#include "vfd/capture/tools/strace_port.h"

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
            if (word.find_first_of(":.") == std::string_view::npos) {
                process = word;
            } else {
                stamp = word;
            }
            call = trim(call.substr(word.size()));
        }
        // The call's number and address, from -n and -i.
        while (call.starts_with('[') && call.find(']') != std::string_view::npos) {
            call = trim(call.substr(call.find(']') + 1));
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

bool is_descriptor(long long number) {
    return number >= 0 && number <= StraceFiles::highest_descriptor;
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
        files_.select(process);
        if (const std::string_view name = name_of_call(line.call);
            name.starts_with("clone") || name == "fork" || name == "vfork") {
            files_.fork(contains(line.call, "CLONE_FILES"));
        } else if (line.call.starts_with("+++")) {
            files_.exit(process);
        }
        if (line.call.ends_with(unfinished) && waiting_.size() < most_processes) {
            waiting_[process] = line.call.substr(0, line.call.size() - unfinished.size());
        } else if (line.call.starts_with("<... ") && contains(line.call, resumed)) {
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
    std::optional<Duration> time_of(std::string_view stamp) {
        constexpr Duration longest_relative = 24h;
        if (stamp.find('.') == std::string_view::npos) {
            return std::nullopt;  // Whole seconds are too coarse to say anything.
        }
        if (const auto seconds = parse_seconds(stamp)) {
            // strace -r gives the time since the last call, and -ttt the time since 1970.
            const bool is_relative = std::chrono::abs(*seconds) < longest_relative;
            elapsed_ = is_relative ? elapsed_ + *seconds : *seconds;
            return elapsed_;
        }
        return parse_clock_time(stamp);
    }

    void take_call(std::string_view call, std::optional<Duration> time, Records& out) {
        const std::string_view name = name_of_call(call);
        const long long result = result_of(call).value_or(-1);
        if ((name == "open" || name == "openat") && is_descriptor(result)) {
            files_.open(result, as_text(strings_of(call)));
            return;
        }
        const std::string_view arguments = call.substr(std::min(call.size(), name.size() + 1));
        if (name.starts_with("pipe") && result == 0) {
            take_pipe(arguments);
            return;
        }
        const std::string_view number = arguments.substr(0, arguments.find_first_of(",<)"));
        const long long descriptor = parse_integer(number).value_or(-1);
        if (!is_descriptor(descriptor)) {
            return;
        }
        if (name == "close") {
            files_.close(descriptor);
        } else if ((name.starts_with("dup") ||
                    (name.starts_with("fcntl") && contains(call, "F_DUPFD"))) &&
                   is_descriptor(result)) {
            files_.duplicate(descriptor, result);
        } else if (name == "ioctl") {
            take_ioctl(file_at(descriptor, arguments.substr(number.size())), call, result);
        } else if ((name == "write" || name == "writev" || name == "read") &&
                   (result > 0 || !contains(call, " = "))) {
            StraceFiles::File& file = file_at(descriptor, arguments.substr(number.size()));
            file.written = file.written || name != "read";
            // Libraries and settings are only read.
            if (!file.written && file.rank != Record::Rank::Certain) {
                return;
            }
            Record record = cut_to_result({.bytes = strings_of(arguments),
                                           .time = time,
                                           .channel = file.name,
                                           .alias = std::string(number),
                                           .rank = file.rank,
                                           .is_reply = name == "read"},
                                          result);
            if (!record.is_reply && file.rank == Record::Rank::Certain) {
                record.port = ports_[file.name].send(record.bytes);
            }
            out.push_back(std::move(record));
        }
    }

    /// `rest` follows the descriptor, and starts with its path under strace -y.
    StraceFiles::File& file_at(long long descriptor, std::string_view rest) {
        StraceFiles::File& file = files_.at(descriptor);
        if (rest.starts_with('<')) {
            file.resolve_to(rest.substr(1, rest.find_first_of("<>", 1) - 1));
        }
        return file;
    }

    /// "[3, 4], O_CLOEXEC"
    void take_pipe(std::string_view arguments) {
        for (const std::string_view end :
             split_words(arguments.substr(0, arguments.find(']')), "[, ")) {
            if (const long long descriptor = parse_integer(end).value_or(-1);
                is_descriptor(descriptor)) {
                files_.open(descriptor, "pipe");
                files_.at(descriptor).rank = Record::Rank::Messages;
            }
        }
    }

    /// A port is known by a terminal's settings, whatever its name.
    void take_ioctl(StraceFiles::File& file, std::string_view call, long long result) {
        if (!file.is_standard_stream && (contains(call, "TCGETS") || contains(call, "TCSETS"))) {
            if (result == 0) {
                file.rank = Record::Rank::Certain;
            } else if (contains(call, "ENOTTY")) {
                file.rank = std::min(file.rank, Record::Rank::Unlikely);
            }
        }
        if (result == 0 && file.rank == Record::Rank::Certain) {
            ports_[file.name].take_ioctl(call);
        }
    }

    static Record cut_to_result(Record record, long long result) {
        if (result < 0) {
            record.loss = "this call has no result; keep each line of the log whole";
        } else if (std::ssize(record.bytes) < result) {
            record.loss = fmt::format("strace shows {} of {} bytes; trace again with -s 65536",
                                      record.bytes.size(), result);
        } else {
            record.bytes.resize(static_cast<std::size_t>(result));
        }
        return record;
    }

    std::map<std::string, std::string> waiting_;  ///< Unfinished calls, by process.
    StraceFiles files_;
    /// By name, as a port keeps its settings from one opening to the next.
    std::map<std::string, StracePort> ports_;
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
            .has_signature = [](SampleLines lines) { return has_line(lines, is_strace_line); },
            .make_parser = make_parser<Strace>};
}

}  // namespace vfd
