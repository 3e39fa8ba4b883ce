#include "sim/events.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>

#include "vfd/base/c_literals.h"
#include "vfd/base/error.h"
#include "vfd/base/strings.h"
#include "vfd/emulator/peripherals.h"

namespace vfd::cmd {
namespace {

Descriptor hold_if_fifo(const std::string& path) {
    struct stat status {};
    const bool is_fifo = ::stat(path.c_str(), &status) == 0 && S_ISFIFO(status.st_mode);
    return is_fifo ? Descriptor(::open(path.c_str(), O_RDWR | O_CLOEXEC)) : Descriptor();
}

}  // namespace

EventScript::EventScript(const std::string& path)
    : fifo_writer_(hold_if_fifo(path)), file_(path), lines_(file_) {}

std::optional<Event> EventScript::parse(std::string_view line) const {
    const std::string text = lower_case(line.substr(0, line.find('#')));
    const auto words = split_words(text);
    if (words.empty()) {
        return std::nullopt;
    }
    const std::string_view operand = words.size() == 2 ? words[1] : "";
    const long long number =
        (operand.starts_with("0x") ? parse_c_integer(operand) : parse_integer(operand))
            .value_or(-1);
    if (words[0] == "key" && number >= 1 && number <= Peripherals::most_keys) {
        return Event{Event::Kind::Key, static_cast<int>(number)};
    }
    if (words[0] == "port" && number >= 0 && number <= 0xFF) {
        return Event{Event::Kind::Inputs, static_cast<int>(number)};
    }
    if (words.size() == 1 && words[0] == "power-cycle") {
        return Event{Event::Kind::PowerCycle};
    }
    if (words[0] == "wait" && (operand == "data" || parse_duration(operand))) {
        return operand == "data" ? Event{Event::Kind::WaitForData}
                                 : Event{Event::Kind::Wait, 0, *parse_duration(operand)};
    }
    throw InputError(
        fmt::format("{}:{}: '{}' is not an event", lines_.name(), lines_.number(),
                    trim(line).substr(0, 40)),
        "the events are: key 1 to 16, port 0x00 to 0xFF, power-cycle, wait 0.5s, wait data");
}

std::optional<Event> EventScript::next(Duration now, std::uint64_t bytes_received) {
    while (now >= resume_at_ && (!waits_for_data_ || bytes_received > bytes_at_last_event_) &&
           lines_.has_next()) {
        waits_for_data_ = false;
        const auto line = lines_.next();
        if (!line) {
            break;
        }
        const auto event = parse(*line);
        if (event && event->kind == Event::Kind::Wait) {
            resume_at_ = now + event->time;
        } else if (event && event->kind == Event::Kind::WaitForData) {
            waits_for_data_ = true;
        } else if (event) {
            bytes_at_last_event_ = bytes_received;
            return event;
        }
    }
    return std::nullopt;
}

}  // namespace vfd::cmd
