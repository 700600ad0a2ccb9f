// Side by side, the tests would only wait for the JIT compiler twice.
[assembly: CollectionBehavior(DisableTestParallelization = true)]
