package org.sogtnn.kernels.aparapi;

import com.aparapi.Kernel;
import com.aparapi.Range;

/** A kernel that runs on its OpenCL device, or fails. */
abstract class DeviceOnlyKernel extends Kernel {
  /** Without this, Aparapi would quietly run the kernel on Java threads. */
  @Override
  public boolean hasFallbackAlgorithm() {
    return true;
  }

  @Override
  public void executeFallbackAlgorithm(Range range, int passId) {
    throw new IllegalStateException("The OpenCL device could not build or run the kernel.");
  }
}
