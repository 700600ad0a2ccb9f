namespace Devs.CdPlusPlus.Diagnostics;

/// <summary>The ids of diagnostics. Those below 100 are the analyzers'.</summary>
internal static class Id
{
    public const string NegativeTime = "DEVS001";
    public const string DanglingPort = "DEVS002";
    public const string SelfCoupling = "DEVS003";
    public const string NoSuchName = "DEVS004";
    public const string WrongWay = "DEVS005";
    public const string PayloadMisfit = "DEVS006";
    public const string DuplicateCoupling = "DEVS007";
    public const string UnreachableState = "DEVS008";
    public const string NeverExpires = "DEVS009";
    public const string ZeroTimeLoop = "DEVS010";
    public const string UnusedPort = "DEVS014";
    public const string DuplicateHandler = "DEVS015";

    public const string Syntax = "DEVS301";
    public const string Unreadable = "DEVS302";
    public const string OverLimit = "DEVS303";
    public const string Missing = "DEVS304";
    public const string BadValue = "DEVS305";
    public const string Ignored = "DEVS306";
    public const string LastLineSkipped = "DEVS307";
    public const string ForeignClass = "DEVS308";
    public const string Unsupported = "DEVS309";
    public const string ArrivalOrder = "DEVS310";
    public const string NoRuleHolds = "DEVS311";
    public const string RepeatedOutput = "DEVS312";
}
