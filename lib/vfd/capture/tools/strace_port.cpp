#include "vfd/capture/tools/strace_port.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "vfd/base/strings.h"

namespace vfd {
namespace {

/// The kernel takes bytes for ISO 8859-1.
Byte in_upper_case(Byte byte) {
    const bool is_lower = (byte >= 'a' && byte <= 'z') || (byte >= 0xDF && byte != 0xF7);
    return static_cast<Byte>(is_lower ? byte - 0x20 : byte);
}

}  // namespace

void StracePort::take_ioctl(std::string_view call) {
    const bool sets = contains(call, "TCSETS");
    // Once it is set, what is read back adds nothing: a pty reports 8 bits and no parity whatever
    // the program asked for.
    if ((sets || (contains(call, "TCGETS") && !was_set_)) && contains(call, "{")) {
        take_settings(call.substr(call.find('{')));
        was_set_ = sets;
    } else if (contains(call, "TIOCMGET") || contains(call, "TIOCMIWAIT")) {
        // Libraries read the lines once as they open a port, which is no handshake.
        polls_modem_lines_ = polls_modem_lines_ || was_written_;
    }
}

/// "{c_oflag=NL0|OPOST|ONLCR, c_cflag=B38400|CS8, ...}", or from strace 5 "{B38400 opost ...}".
void StracePort::take_settings(std::string_view structure) {
    const std::vector<std::string_view> words = split_words(structure, "{}|=, ");
    const auto has = [&](std::string_view flag) {
        return std::find(words.begin(), words.end(), flag) != words.end();
    };
    PortSettings settings{.has_handshake = has("CRTSCTS")};
    const auto take_rate = [&](std::string_view digits) {
        constexpr long long highest_rate = 100'000'000;
        if (const long long rate = parse_integer(digits).value_or(0);
            rate > 0 && rate <= highest_rate) {
            settings.baud = static_cast<int>(rate);
        }
    };
    for (std::size_t i = 0; i < words.size(); ++i) {
        if (words[i].starts_with('B')) {
            take_rate(words[i].substr(1));
        } else if (i > 0 && words[i - 1] == "c_ospeed" && has("BOTHER")) {
            take_rate(words[i]);
        } else if (words[i] == "CS5" || words[i] == "CS6" || words[i] == "CS7") {
            settings.data_bits = words[i].back() - '0';
        }
    }
    if (has("PARENB")) {
        settings.parity = has("PARODD") || has("CMSPAR") ? PortSettings::Parity::Other
                                                         : PortSettings::Parity::Even;
    }
    settings_ = settings;
    output_.reset();
    if (has("OPOST")) {
        output_ = {has("ONLCR"),  has("OCRNL"), has("ONOCR"),
                   has("ONLRET"), has("OLCUC"), has("XTABS") || has("TAB3")};
    } else if (has("opost")) {
        output_ = {.newline_adds_return = true};  // It is on unless a program turns it off.
    }
}

PortWrite StracePort::send(Bytes& bytes) {
    was_written_ = true;
    PortWrite write{settings_};
    if (write.settings && polls_modem_lines_) {
        write.settings->has_handshake = true;
    }
    if (output_) {
        for (const Byte byte : std::exchange(bytes, {})) {
            const Bytes sent = processed(byte);
            if (sent != Bytes{byte}) {
                write.altered.push_back(bytes.size());
            }
            append(bytes, sent);
        }
    }
    return write;
}

Bytes StracePort::processed(Byte byte) {
    constexpr int tab_width = 8;
    const OutputFlags& flags = *output_;
    switch (byte) {
        case '\n':
            column_ = flags.newline_adds_return || flags.newline_resets_column ? 0 : column_;
            return flags.newline_adds_return ? Bytes{'\r', '\n'} : Bytes{'\n'};
        case '\r':
            if (flags.no_return_at_left && column_ == 0) {
                return {};
            }
            column_ = flags.return_is_newline && !flags.newline_resets_column ? column_ : 0;
            return flags.return_is_newline ? Bytes{'\n'} : Bytes{'\r'};
        case '\t': {
            const int spaces = tab_width - static_cast<int>(column_ % tab_width);
            column_ += spaces;
            return flags.expands_tabs ? Bytes(spaces, ' ') : Bytes{'\t'};
        }
        case '\b':
            column_ = std::max<std::int64_t>(column_ - 1, 0);
            return {byte};
        default:
            column_ += byte >= ' ' && byte != 0x7F ? 1 : 0;
            return {flags.upper_case ? in_upper_case(byte) : byte};
    }
}

}  // namespace vfd
