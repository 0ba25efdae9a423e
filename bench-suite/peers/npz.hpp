// Reads the float64 arrays of an uncompressed .npz, which is all that the peer protocol sends.
// It walks the zip's local headers in order, on a little-endian machine.
#pragma once

#include <cstdint>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <map>
#include <stdexcept>
#include <string>
#include <vector>

namespace npz {

using Arrays = std::map<std::string, std::vector<double>>;

inline std::string take(std::istream& file, std::size_t length) {
    std::string bytes(length, '\0');
    if (!file.read(bytes.data(), length)) throw std::runtime_error("the file ends early");
    return bytes;
}

template <class Number>
Number field(const std::string& bytes, std::size_t offset) {
    if (offset + sizeof(Number) > bytes.size()) throw std::runtime_error("a header is too short");
    Number number;
    std::memcpy(&number, bytes.data() + offset, sizeof number);
    return number;
}

// A length past 32 bits stands in the extra field with tag 1.
inline std::uint64_t entry_length(const std::string& header, const std::string& extra) {
    const auto length = field<std::uint32_t>(header, 18);
    if (length != UINT32_MAX) return length;
    std::size_t at = 0;
    while (field<std::uint16_t>(extra, at) != 1) at += 4 + field<std::uint16_t>(extra, at + 2);
    return field<std::uint64_t>(extra, at + 4);
}

// Reads the .npy that starts here and stops at `end`.
inline std::vector<double> read_array(std::istream& file, std::uint64_t end, const std::string& name) {
    const bool is_version_one = take(file, 8)[6] == 1;
    const std::string header = take(file, is_version_one ? field<std::uint16_t>(take(file, 2), 0)
                                                         : field<std::uint32_t>(take(file, 4), 0));
    const std::uint64_t start = file.tellg();
    const auto says = [&](const char* text) { return header.find(text) != std::string::npos; };
    if (start > end || !says("'<f8'") || !says("'fortran_order': False"))
        throw std::runtime_error(name + " is not float64 in row-major order");
    std::vector<double> values((end - start) / sizeof(double));
    if (!file.read(reinterpret_cast<char*>(values.data()), values.size() * sizeof(double)))
        throw std::runtime_error("the file ends early");
    return values;
}

// The named arrays, flat. One that the file does not have is empty.
inline Arrays read(const std::string& path, const std::vector<std::string>& names) {
    const std::uint64_t file_length = std::filesystem::file_size(path);
    std::ifstream file(path, std::ios::binary);
    Arrays arrays;
    for (const auto& name : names) arrays[name] = {};
    while (take(file, 4) == "PK\3\4") {
        const std::string header = take(file, 26);
        const std::string entry = take(file, field<std::uint16_t>(header, 22));
        const std::string extra = take(file, field<std::uint16_t>(header, 24));
        const bool is_streamed = field<std::uint16_t>(header, 2) & 8;
        if (is_streamed || field<std::uint16_t>(header, 4) != 0)
            throw std::runtime_error(entry + " is compressed or streamed");
        const std::uint64_t start = file.tellg(), length = entry_length(header, extra);
        if (length > file_length - start) throw std::runtime_error("the file ends early");
        for (const auto& name : names)
            if (entry == name + ".npy") arrays[name] = read_array(file, start + length, name);
        file.seekg(start + length);
    }
    return arrays;
}

}  // namespace npz
