using System.Runtime.CompilerServices;

namespace Devs.Queueing;

/// <summary>The nodes of a binary heap that keeps track of where each one is.</summary>
internal interface IHeapNodes<TNode>
{
    TNode At(int place);

    bool IsBefore(TNode node, TNode other);

    void Put(TNode node, int place);
}

/// <summary>Moves a node from a vacant place of a binary heap to where it belongs.</summary>
internal static class Sifting
{
    /// <summary>For a node that is not after those below the place, as when that is the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Up<TNodes, TNode>(TNodes nodes, TNode node, int place)
        where TNodes : struct, IHeapNodes<TNode>
    {
        while (place > 0)
        {
            var parent = (place - 1) >> 1;
            if (!nodes.IsBefore(node, nodes.At(parent)))
                break;
            nodes.Put(nodes.At(parent), place);
            place = parent;
        }

        nodes.Put(node, place);
    }

    /// <summary>For a node that is not before those above the place, as when that is the first.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Down<TNodes, TNode>(TNodes nodes, TNode node, int place, int count)
        where TNodes : struct, IHeapNodes<TNode>
    {
        for (var child = (2 * place) + 1; child < count; child = (2 * place) + 1)
        {
            var isRightFirst = child + 1 < count && nodes.IsBefore(nodes.At(child + 1), nodes.At(child));
            child += isRightFirst ? 1 : 0;
            if (!nodes.IsBefore(nodes.At(child), node))
                break;
            nodes.Put(nodes.At(child), place);
            place = child;
        }

        nodes.Put(node, place);
    }

    public static void UpOrDown<TNodes, TNode>(TNodes nodes, TNode node, int place, int count)
        where TNodes : struct, IHeapNodes<TNode>
    {
        if (place > 0 && nodes.IsBefore(node, nodes.At((place - 1) >> 1)))
            Up(nodes, node, place);
        else
            Down(nodes, node, place, count);
    }
}
