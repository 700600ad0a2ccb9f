namespace Devs.Inspection;

/// <summary>Gives code that holds a <see cref="DevsPort"/> the payload type, without reflection.</summary>
internal interface IPortVisitor<out TResult>
{
    TResult Visit<T>(DevsPort<T> port);
}
