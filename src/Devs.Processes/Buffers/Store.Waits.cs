namespace Devs.Processes;

// The waits of a store.
public sealed partial class Store<T>
{
    [State]
    internal sealed partial class GetWait : Wait, IResult<T>, IIdleWait
    {
        Store<T>? store;
        Func<T, bool>? filter;
        Entry taken;

        public T Result => taken.Item;

        public static GetWait Create(Store<T> store, Func<T, bool>? filter, Site site)
        {
            var wait = Pools.Rent<GetWait>(Scheduler.Current);
            wait.store = store;
            wait.filter = filter;
            wait.Site = site;
            return wait;
        }

        public bool Accepts(T item)
        {
            try
            {
                return filter is null || filter(item);
            }
            catch (Exception error)
            {
                throw Faults.InCallback(this, "filter", error);
            }
        }

        public void Take(Scheduler scheduler, Entry entry)
        {
            taken = entry;
            End(scheduler);
        }

        public override void GiveBack(Scheduler scheduler) => store!.Return(scheduler, taken);

        public override void Recycle(Scheduler scheduler)
        {
            store = null;
            filter = null;
            taken = default;
            scheduler.Pools.Return(this);
        }

        public override string Describe(Scheduler scheduler) => $"waits for an item from {store}";

        protected override void Begin(Scheduler scheduler)
        {
            store!.UseFrom(scheduler, this);
            var entries = store.entries;
            for (var place = entries.FirstPlace; place != WaitingLine<Entry>.Nowhere; place = entries.PlaceAfter(place))
            {
                if (!Accepts(entries[place].Item))
                    continue;
                Take(scheduler, entries.Remove(place));
                store.AdmitPutters(scheduler);
                return;
            }

            store.getters.Add(this);
        }

        protected override void Leave(Scheduler scheduler) => store!.getters.Remove(this);
    }

    [State]
    internal sealed partial class PutWait : Wait
    {
        Store<T>? store;

        public T Item { get; private set; } = default!;

        public override bool IsFinal => true;

        public static PutWait Create(Store<T> store, T item, Site site)
        {
            var wait = Pools.Rent<PutWait>(Scheduler.Current);
            wait.store = store;
            wait.Item = item;
            wait.Site = site;
            return wait;
        }

        public override void Recycle(Scheduler scheduler)
        {
            store = null;
            Item = default!;
            scheduler.Pools.Return(this);
        }

        public override string Describe(Scheduler scheduler) => $"waits for room in {store}";

        protected override void Begin(Scheduler scheduler)
        {
            store!.UseFrom(scheduler, this);
            store.putters.Add(this);
            store.AdmitPutters(scheduler);
        }

        protected override void Leave(Scheduler scheduler) => store!.putters.Remove(this);
    }
}
