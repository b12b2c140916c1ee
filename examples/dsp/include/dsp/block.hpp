#pragma once

#include <array>
#include <cstddef>

/// Filters for sampled signals.
///
/// Put samples in a Block, and run it through a Filter. No filter allocates memory after it is made.
namespace dsp {

/// A frequency, in cycles a second.
using Hertz = double;

/// A run of samples whose length is known when the program is compiled.
///
/// @code
/// dsp::Block<float, 128> block;
/// block.fill(0.25f);
/// float level = dsp::peak(block);
/// @endcode
///
/// @tparam Sample an arithmetic type, usually `float`
/// @tparam Length how many samples it holds
template <typename Sample, std::size_t Length = 256>
class Block {
public:
    /// Gives access to one sample.
    /// @param index its position, counted from zero
    /// @pre @p index is less than size().
    Sample& operator[](std::size_t index);

    /// Sets every sample to one value.
    /// @param value the new level; zero is silence
    void fill(Sample value);

    /// Gives the samples, for a filter or a device to work on.
    /// @return a pointer to size() samples in a row
    Sample* data() noexcept;

    /// Counts the samples.
    static constexpr std::size_t size() noexcept { return Length; }

private:
    std::array<Sample, Length> samples_{};
};

/// Finds the level of the loudest sample.
/// @param block the samples to measure
/// @return the largest absolute value
template <typename Sample, std::size_t Length>
Sample peak(const Block<Sample, Length>& block);

} // namespace dsp
