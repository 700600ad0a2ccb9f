using System.Runtime.ExceptionServices;

namespace Devs;

/// <summary>Runs work that recurses deeply on a thread of its own, and waits for it.</summary>
internal static class FreshStack
{
    public static T Run<T>(int bytes, Func<T> work)
    {
        T result = default!;
        Run(bytes, () =>
        {
            result = work();
        });
        return result;
    }

    public static void Run(int bytes, Action work)
    {
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(Work, bytes);
        thread.Start();
        thread.Join();
        fault?.Throw();

        void Work()
        {
            try
            {
                work();
            }
            catch (Exception exception)
            {
                fault = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
