namespace Devs.Queueing;

/// <summary>An element of an array. Storing into an array of a class would check the object's type each time.</summary>
internal struct Slot<T>
{
    public T Item;
}
