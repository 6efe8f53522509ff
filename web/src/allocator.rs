//! A step allocates little else than nodes, and talc is quicker at it than the default allocator.

use talc::base::binning::Binning;
use talc::cell::TalcSyncCell;
use talc::wasm::{WasmBinning, WasmGrowAndExtend};

#[global_allocator]
static ALLOCATOR: TalcSyncCell<WasmGrowAndExtend, Spaced> = TalcSyncCell::new_wasm(WasmGrowAndExtend::new());

/// Before talc grows the memory by one page, it searches the whole bin below the one that it needs. A growing heap
/// leaves small gaps there, none of which can do, so the search would be quadratic. Here that bin is always empty.
struct Spaced;

/// Each of the first bins holds gaps of one size only.
const EXACT_BINS: u32 = 16;

#[inline(always)]
fn spaced(bin: u32) -> u32 {
    bin + if bin < EXACT_BINS { bin } else { EXACT_BINS }
}

impl Binning for Spaced {
    type AvailabilityBitField = <WasmBinning as Binning>::AvailabilityBitField;

    #[inline(always)]
    fn size_to_bin(size: usize) -> u32 {
        spaced(WasmBinning::size_to_bin(size))
    }

    #[inline(always)]
    fn size_to_bin_ceil(size: usize) -> u32 {
        spaced(WasmBinning::size_to_bin_ceil(size))
    }
}
