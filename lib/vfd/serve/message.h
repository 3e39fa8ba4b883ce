#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "vfd/base/bytes.h"
#include "vfd/base/duration.h"
#include "vfd/base/error.h"
#include "vfd/raster/mounting.h"
#include "vfd/serve/layer.h"

// What a server and the programs that join it say to each other.

namespace vfd {

struct Message {
    enum class Kind : Byte {
        // From the server. Welcome, Full or Failed comes first.
        Welcome = 'W',  ///< The version of this protocol, then names and values.
        Full = 'B',     ///< It takes no more writers. With a welcome's fields, it still answers.
        Failed = 'F',   ///< The exit status, the cause and the remedy.
        Warning = '!',
        Reply = 'R',      ///< A line about a key, the I/O lines or the checksum.
        Storing = 'S',    ///< The first EEPROM write is about to go.
        Stream = 'I',     ///< The snapshot.
        Report = 'T',     ///< The status.
        Withdrawn = 'X',  ///< Whether the writer's latest screen has been taken off the stack.
        Done = 'K',

        // From a client. Join comes first.
        Join = 'J',
        Data = 'D',
        Pause = 'P',  ///< Its input has nothing more for now.
        Layer = 'L',  ///< In place of Data, from a writer that plays its stream itself.
        End = 'E',
    };

    Kind kind = Kind::Failed;
    std::vector<std::string> fields;

    /// Empty if there is no such field.
    std::string field(std::size_t index) const {
        return index < fields.size() ? fields[index] : "";
    }
    bool flag(std::size_t index) const { return !field(index).empty(); }
    /// Nothing unless the field is a number from 0 to `most`.
    std::optional<std::int64_t> number(std::size_t index, std::int64_t most) const;
    std::optional<Duration> duration(std::size_t index) const;
};

inline std::string flag_field(bool value) {
    return value ? "1" : "";
}

/// Both ends must have the same. Each ignores fields that it does not know, and a client ignores
/// such messages too, so those can be added without changing it.
inline constexpr std::string_view protocol_version = "1";

/// The most stream bytes in one Data message.
inline constexpr std::size_t most_message_data = 4096;

Bytes encode_message(const Message& message);
/// Nothing if the bytes are not one whole message.
std::optional<Message> decode_message(ByteSpan bytes);

Message failure_message(const Error& error);
Error error_in(const Message& failure);

/// What a client has come for.
struct Request {
    enum class Purpose { Draw, SendRaw, WriteEeprom, Snapshot, Status, Remove, Show };

    /// Short enough to add to a reading of the clock.
    static constexpr Duration for_ever = Duration::max() / 2;

    Purpose purpose = Purpose::Draw;
    LayerOptions layer;               ///< Also the name to remove, or the page to show.
    Duration patience{};              ///< How long it will wait for a port that is away.
    std::optional<Duration> timeout;  ///< How long it will wait while another has the port.
    bool listens = false;
    bool verifies = false;  ///< Counts for WriteEeprom alone.
    bool rejoins = false;   ///< If its server goes, it waits for the next.
    bool wants_json = false;
    Mounting mounting;  ///< For the boxes of a status. Streams come already turned.

    bool is_exclusive() const {
        return purpose == Purpose::SendRaw || purpose == Purpose::WriteEeprom;
    }
    bool is_writer() const { return purpose == Purpose::Draw || is_exclusive(); }
    /// True if a server of release 1.0 would not understand it.
    bool needs_layers() const {
        return purpose > Purpose::Snapshot || !layer.name.empty() || !layer.page.empty();
    }
    bool keeps_layer() const { return rejoins && purpose == Purpose::Draw; }
};

/// In bytes, of a layer or a page.
inline constexpr std::size_t longest_name = 64;
/// True for UTF-8 text that is neither empty nor too long, and has no control characters.
bool is_valid_name(std::string_view name);

Message join_message(const Request& request);
/// Nothing if `join` is malformed.
std::optional<Request> request_in(const Message& join);

}  // namespace vfd
