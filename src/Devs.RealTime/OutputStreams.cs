using System.Collections.Concurrent;
using System.Runtime.CompilerServices;
using System.Threading.Channels;

namespace Devs.RealTime;

/// <summary>
/// The open streams of outputs. Only the run's thread may touch the simulator, so a new stream is queued until that
/// thread attaches it.
/// </summary>
internal sealed class OutputStreams(Simulator simulator)
{
    readonly ConcurrentQueue<IStream> opened = [];
    readonly List<IStream> attached = [];

    interface IStream
    {
        bool IsClosed { get; }

        void Attach(Simulator simulator);

        /// <returns>False once the reader has left.</returns>
        ValueTask<bool> Deliver(CancellationToken cancellation);

        void Close(Exception? fault);
    }

    public IAsyncEnumerable<Timed<T>> Open<T>(DevsPort<T> port, int capacity)
    {
        ArgumentNullException.ThrowIfNull(port);
        if (!simulator.Inspect().Contains(port.Inspect().Owner))
            throw new ArgumentException(
                "The port belongs to a model that is not part of this simulation.",
                nameof(port)
            );
        var stream = new Stream<T>(port, capacity);
        opened.Enqueue(stream);
        return stream.Read();
    }

    public void Attach()
    {
        while (opened.TryDequeue(out var stream))
        {
            stream.Attach(simulator);
            attached.Add(stream);
        }
    }

    public async ValueTask Deliver(CancellationToken cancellation)
    {
        foreach (var stream in attached)
        {
            if (!await stream.Deliver(cancellation).ConfigureAwait(false))
                stream.Close(fault: null);
        }
        attached.RemoveAll(stream => stream.IsClosed);
    }

    public void Close(Exception? fault)
    {
        while (opened.TryDequeue(out var stream))
            attached.Add(stream);
        attached.ForEach(stream => stream.Close(fault));
        attached.Clear();
    }

    sealed class Stream<T>(DevsPort<T> port, int capacity) : IStream
    {
        readonly Channel<Timed<T>> channel = Channel.CreateBounded<Timed<T>>(capacity);

        // One round's messages. What is left of them when the run ends goes to the reader last.
        readonly Queue<Timed<T>> sent = [];
        IDisposable? observation;
        Exception? fault;

        public bool IsClosed { get; private set; }

        public void Attach(Simulator simulator) =>
            observation = simulator.Observe(port, (time, value) => sent.Enqueue(new(time, value)));

        public async ValueTask<bool> Deliver(CancellationToken cancellation)
        {
            while (sent.TryPeek(out var message))
            {
                if (channel.Writer.TryWrite(message))
                    sent.Dequeue();
                else if (!await channel.Writer.WaitToWriteAsync(cancellation).ConfigureAwait(false))
                    return false;
            }
            return true;
        }

        public void Close(Exception? fault)
        {
            IsClosed = true;
            observation?.Dispose();
            this.fault = fault;
            channel.Writer.TryComplete();
        }

        public async IAsyncEnumerable<Timed<T>> Read([EnumeratorCancellation] CancellationToken cancellation = default)
        {
            try
            {
                await foreach (var message in channel.Reader.ReadAllAsync(cancellation).ConfigureAwait(false))
                    yield return message;
                while (sent.TryDequeue(out var message))
                    yield return message;
                if (fault is not null)
                    System.Runtime.ExceptionServices.ExceptionDispatchInfo.Throw(fault);
            }
            finally
            {
                channel.Writer.TryComplete();
            }
        }
    }
}
