using System.Runtime.ExceptionServices;

namespace Devs.CdPlusPlus.Text;

/// <summary>Runs work that recurses as deep as <see cref="Limits"/> allows, whatever stack the caller has.</summary>
internal static class DeepStack
{
    const int Bytes = 64 << 20;

    public static T Run<T>(Func<T> work)
    {
        T result = default!;
        ExceptionDispatchInfo? fault = null;
        var thread = new Thread(Work, Bytes);
        thread.Start();
        thread.Join();
        fault?.Throw();
        return result;

        void Work()
        {
            try
            {
                result = work();
            }
            catch (Exception exception)
            {
                fault = ExceptionDispatchInfo.Capture(exception);
            }
        }
    }
}
