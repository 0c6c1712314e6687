--
-- PostgreSQL database dump
--

\restrict key

-- Dumped from database version 15.18 (Debian 15.18-0+deb12u1)
-- Dumped by pg_dump version 15.18 (Debian 15.18-0+deb12u1)

SET statement_timeout = 0;
SET lock_timeout = 0;
SET idle_in_transaction_session_timeout = 0;
SET client_encoding = 'UTF8';
SET standard_conforming_strings = on;
SELECT pg_catalog.set_config('search_path', '', false);
SET check_function_bodies = false;
SET xmloption = content;
SET client_min_messages = warning;
SET row_security = off;

--
-- Name: audit; Type: SCHEMA; Schema: -; Owner: shop
--

CREATE SCHEMA audit;


ALTER SCHEMA audit OWNER TO shop;

--
-- Name: citext; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS citext WITH SCHEMA public;


--
-- Name: EXTENSION citext; Type: COMMENT; Schema: -; Owner: 
--

COMMENT ON EXTENSION citext IS 'data type for case-insensitive character strings';


--
-- Name: hstore; Type: EXTENSION; Schema: -; Owner: -
--

CREATE EXTENSION IF NOT EXISTS hstore WITH SCHEMA public;


--
-- Name: EXTENSION hstore; Type: COMMENT; Schema: -; Owner: 
--

COMMENT ON EXTENSION hstore IS 'data type for storing sets of (key, value) pairs';


--
-- Name: order_status; Type: TYPE; Schema: public; Owner: shop
--

CREATE TYPE public.order_status AS ENUM (
    'open',
    'paid',
    'won''t ship'
);


ALTER TYPE public.order_status OWNER TO shop;

--
-- Name: percent; Type: DOMAIN; Schema: public; Owner: shop
--

CREATE DOMAIN public.percent AS integer NOT NULL DEFAULT 0
	CONSTRAINT percent_check CHECK (((VALUE >= 0) AND (VALUE <= 100)));


ALTER DOMAIN public.percent OWNER TO shop;

--
-- Name: touch(); Type: FUNCTION; Schema: public; Owner: shop
--

CREATE FUNCTION public.touch() RETURNS trigger
    LANGUAGE plpgsql
    AS $$ begin -- it's run for each row
CREATE TABLE if not exists scratch (x int); return new; end $$;


ALTER FUNCTION public.touch() OWNER TO shop;

SET default_tablespace = '';

SET default_table_access_method = heap;

--
-- Name: orders; Type: TABLE; Schema: audit; Owner: shop
--

CREATE UNLOGGED TABLE audit.orders (
    id integer NOT NULL,
    order_id integer,
    payload json
);


ALTER TABLE audit.orders OWNER TO shop;

--
-- Name: orders_id_seq; Type: SEQUENCE; Schema: audit; Owner: shop
--

CREATE UNLOGGED SEQUENCE audit.orders_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE audit.orders_id_seq OWNER TO shop;

--
-- Name: orders_id_seq; Type: SEQUENCE OWNED BY; Schema: audit; Owner: shop
--

ALTER SEQUENCE audit.orders_id_seq OWNED BY audit.orders.id;


--
-- Name: countries; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.countries (
    code character(2) NOT NULL,
    name character varying(60) NOT NULL
);


ALTER TABLE public.countries OWNER TO shop;

--
-- Name: customers; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.customers (
    id bigint NOT NULL,
    email character varying(120) NOT NULL,
    nickname character varying(30),
    country_code character(2),
    referrer_id bigint,
    note text DEFAULT ''::text NOT NULL,
    is_active boolean DEFAULT true NOT NULL,
    tier character varying(10) DEFAULT 'basic'::character varying NOT NULL,
    prefs jsonb DEFAULT '{"theme": "dark"}'::jsonb NOT NULL,
    joined_at timestamp with time zone DEFAULT now() NOT NULL,
    CONSTRAINT customers_tier_check CHECK (((tier)::text = ANY ((ARRAY['basic'::character varying, 'gold'::character varying])::text[])))
);


ALTER TABLE public.customers OWNER TO shop;

--
-- Name: TABLE customers; Type: COMMENT; Schema: public; Owner: shop
--

COMMENT ON TABLE public.customers IS 'People who order';


--
-- Name: COLUMN customers.email; Type: COMMENT; Schema: public; Owner: shop
--

COMMENT ON COLUMN public.customers.email IS 'Where receipts go; it''s checked';


--
-- Name: customers_id_seq; Type: SEQUENCE; Schema: public; Owner: shop
--

ALTER TABLE public.customers ALTER COLUMN id ADD GENERATED ALWAYS AS IDENTITY (
    SEQUENCE NAME public.customers_id_seq
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1
);


--
-- Name: orders; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.orders (
    id integer NOT NULL,
    customer_id bigint NOT NULL,
    status public.order_status DEFAULT 'open'::public.order_status NOT NULL,
    placed_on date NOT NULL
);
ALTER TABLE ONLY public.orders ALTER COLUMN placed_on SET STATISTICS 200;

ALTER TABLE ONLY public.orders REPLICA IDENTITY FULL;


ALTER TABLE public.orders OWNER TO shop;

--
-- Name: open_orders; Type: VIEW; Schema: public; Owner: shop
--

CREATE VIEW public.open_orders AS
 SELECT orders.id,
    orders.customer_id,
    orders.status,
    orders.placed_on
   FROM public.orders
  WHERE (orders.status = 'open'::public.order_status);


ALTER TABLE public.open_orders OWNER TO shop;

--
-- Name: order_items; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.order_items (
    order_id integer NOT NULL,
    product_id integer NOT NULL,
    quantity smallint DEFAULT 1 NOT NULL,
    CONSTRAINT order_items_quantity_check CHECK ((quantity > 0))
);


ALTER TABLE public.order_items OWNER TO shop;

--
-- Name: orders_id_seq; Type: SEQUENCE; Schema: public; Owner: shop
--

CREATE SEQUENCE public.orders_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE public.orders_id_seq OWNER TO shop;

--
-- Name: orders_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: shop
--

ALTER SEQUENCE public.orders_id_seq OWNED BY public.orders.id;


--
-- Name: products; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.products (
    id integer NOT NULL,
    title character varying(200) NOT NULL,
    price numeric(8,2) DEFAULT 9.90 NOT NULL,
    stock integer DEFAULT '-1'::integer NOT NULL,
    tags text[] DEFAULT '{new,"on sale"}'::text[] NOT NULL,
    picture bytea,
    discount public.percent,
    token uuid DEFAULT gen_random_uuid() NOT NULL,
    handle public.citext,
    extras public.hstore,
    shelf_life interval day to second(3),
    deleted_at timestamp without time zone,
    cents integer GENERATED ALWAYS AS ((price * (100)::numeric)) STORED,
    spot point,
    key text COLLATE pg_catalog."C",
    during tsrange,
    CONSTRAINT products_stock_check CHECK ((stock >= '-1'::integer))
);


ALTER TABLE public.products OWNER TO shop;

--
-- Name: products_id_seq; Type: SEQUENCE; Schema: public; Owner: shop
--

CREATE SEQUENCE public.products_id_seq
    AS integer
    START WITH 1
    INCREMENT BY 1
    NO MINVALUE
    NO MAXVALUE
    CACHE 1;


ALTER TABLE public.products_id_seq OWNER TO shop;

--
-- Name: products_id_seq; Type: SEQUENCE OWNED BY; Schema: public; Owner: shop
--

ALTER SEQUENCE public.products_id_seq OWNED BY public.products.id;


--
-- Name: totals; Type: MATERIALIZED VIEW; Schema: public; Owner: shop
--

CREATE MATERIALIZED VIEW public.totals AS
 SELECT count(*) AS n
   FROM public.orders
  WITH NO DATA;


ALTER TABLE public.totals OWNER TO shop;

--
-- Name: visits; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.visits (
    customer_id bigint,
    seen_on date NOT NULL
)
PARTITION BY RANGE (seen_on);


ALTER TABLE public.visits OWNER TO shop;

--
-- Name: visits_2024; Type: TABLE; Schema: public; Owner: shop
--

CREATE TABLE public.visits_2024 (
    customer_id bigint,
    seen_on date NOT NULL
);


ALTER TABLE public.visits_2024 OWNER TO shop;

--
-- Name: visits_2024; Type: TABLE ATTACH; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.visits ATTACH PARTITION public.visits_2024 FOR VALUES FROM ('2024-01-01') TO ('2025-01-01');


--
-- Name: orders id; Type: DEFAULT; Schema: audit; Owner: shop
--

ALTER TABLE ONLY audit.orders ALTER COLUMN id SET DEFAULT nextval('audit.orders_id_seq'::regclass);


--
-- Name: orders id; Type: DEFAULT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.orders ALTER COLUMN id SET DEFAULT nextval('public.orders_id_seq'::regclass);


--
-- Name: products id; Type: DEFAULT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.products ALTER COLUMN id SET DEFAULT nextval('public.products_id_seq'::regclass);


--
-- Data for Name: orders; Type: TABLE DATA; Schema: audit; Owner: shop
--

COPY audit.orders (id, order_id, payload) FROM stdin;
\.


--
-- Data for Name: countries; Type: TABLE DATA; Schema: public; Owner: shop
--

COPY public.countries (code, name) FROM stdin;
NZ	It's; CREATE TABLE nope (x int); \\
CI	Côte d'Ivoire\n/* $$
\.


--
-- Data for Name: customers; Type: TABLE DATA; Schema: public; Owner: shop
--

COPY public.customers (id, email, nickname, country_code, referrer_id, note, is_active, tier, prefs, joined_at) FROM stdin;
\.


--
-- Data for Name: order_items; Type: TABLE DATA; Schema: public; Owner: shop
--

COPY public.order_items (order_id, product_id, quantity) FROM stdin;
\.


--
-- Data for Name: orders; Type: TABLE DATA; Schema: public; Owner: shop
--

COPY public.orders (id, customer_id, status, placed_on) FROM stdin;
\.


--
-- Data for Name: products; Type: TABLE DATA; Schema: public; Owner: shop
--

COPY public.products (id, title, price, stock, tags, picture, discount, token, handle, extras, shelf_life, deleted_at, spot, key, during) FROM stdin;
\.


--
-- Data for Name: visits_2024; Type: TABLE DATA; Schema: public; Owner: shop
--

COPY public.visits_2024 (customer_id, seen_on) FROM stdin;
\.


--
-- Name: orders_id_seq; Type: SEQUENCE SET; Schema: audit; Owner: shop
--

SELECT pg_catalog.setval('audit.orders_id_seq', 1, false);


--
-- Name: customers_id_seq; Type: SEQUENCE SET; Schema: public; Owner: shop
--

SELECT pg_catalog.setval('public.customers_id_seq', 1, false);


--
-- Name: orders_id_seq; Type: SEQUENCE SET; Schema: public; Owner: shop
--

SELECT pg_catalog.setval('public.orders_id_seq', 1, false);


--
-- Name: products_id_seq; Type: SEQUENCE SET; Schema: public; Owner: shop
--

SELECT pg_catalog.setval('public.products_id_seq', 1, false);


--
-- Name: orders orders_pkey; Type: CONSTRAINT; Schema: audit; Owner: shop
--

ALTER TABLE ONLY audit.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);


--
-- Name: countries countries_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.countries
    ADD CONSTRAINT countries_pkey PRIMARY KEY (code);


--
-- Name: customers customers_email_key; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_email_key UNIQUE (email);


--
-- Name: customers customers_nickname_key; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_nickname_key UNIQUE (nickname);


--
-- Name: customers customers_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_pkey PRIMARY KEY (id);


--
-- Name: order_items order_items_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.order_items
    ADD CONSTRAINT order_items_pkey PRIMARY KEY (order_id, product_id);


--
-- Name: orders orders_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_pkey PRIMARY KEY (id);


--
-- Name: products products_during_excl; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_during_excl EXCLUDE USING gist (during WITH &&);


--
-- Name: products products_pkey; Type: CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.products
    ADD CONSTRAINT products_pkey PRIMARY KEY (id);


--
-- Name: orders_recent; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX orders_recent ON public.orders USING btree (customer_id, placed_on DESC) INCLUDE (status) WITH (fillfactor='90');

ALTER TABLE public.orders CLUSTER ON orders_recent;


--
-- Name: products_expr_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX products_expr_idx ON public.products USING btree (((key || (title)::text)));


--
-- Name: products_lower_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE UNIQUE INDEX products_lower_idx ON public.products USING btree (lower((title)::text)) WHERE (deleted_at IS NULL);


--
-- Name: products_tags_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX products_tags_idx ON public.products USING gin (tags);


--
-- Name: totals_n_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX totals_n_idx ON public.totals USING btree (n);


--
-- Name: visits_seen_on_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX visits_seen_on_idx ON ONLY public.visits USING btree (seen_on);


--
-- Name: visits_2024_seen_on_idx; Type: INDEX; Schema: public; Owner: shop
--

CREATE INDEX visits_2024_seen_on_idx ON public.visits_2024 USING btree (seen_on);


--
-- Name: visits_2024_seen_on_idx; Type: INDEX ATTACH; Schema: public; Owner: shop
--

ALTER INDEX public.visits_seen_on_idx ATTACH PARTITION public.visits_2024_seen_on_idx;


--
-- Name: orders touched; Type: TRIGGER; Schema: public; Owner: shop
--

CREATE TRIGGER touched BEFORE UPDATE ON public.orders FOR EACH ROW EXECUTE FUNCTION public.touch();


--
-- Name: orders orders_order_id_fkey; Type: FK CONSTRAINT; Schema: audit; Owner: shop
--

ALTER TABLE ONLY audit.orders
    ADD CONSTRAINT orders_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id);


--
-- Name: customers customers_country_code_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_country_code_fkey FOREIGN KEY (country_code) REFERENCES public.countries(code);


--
-- Name: customers customers_referrer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.customers
    ADD CONSTRAINT customers_referrer_id_fkey FOREIGN KEY (referrer_id) REFERENCES public.customers(id);


--
-- Name: order_items order_items_order_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.order_items
    ADD CONSTRAINT order_items_order_id_fkey FOREIGN KEY (order_id) REFERENCES public.orders(id);


--
-- Name: order_items order_items_product_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.order_items
    ADD CONSTRAINT order_items_product_id_fkey FOREIGN KEY (product_id) REFERENCES public.products(id);


--
-- Name: orders orders_customer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE ONLY public.orders
    ADD CONSTRAINT orders_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customers(id) ON DELETE CASCADE;


--
-- Name: visits visits_customer_id_fkey; Type: FK CONSTRAINT; Schema: public; Owner: shop
--

ALTER TABLE public.visits
    ADD CONSTRAINT visits_customer_id_fkey FOREIGN KEY (customer_id) REFERENCES public.customers(id);


--
-- Name: orders; Type: ROW SECURITY; Schema: public; Owner: shop
--

ALTER TABLE public.orders ENABLE ROW LEVEL SECURITY;

--
-- Name: orders own; Type: POLICY; Schema: public; Owner: shop
--

CREATE POLICY own ON public.orders USING ((customer_id > 0));


--
-- Name: totals; Type: MATERIALIZED VIEW DATA; Schema: public; Owner: shop
--

REFRESH MATERIALIZED VIEW public.totals;


--
-- PostgreSQL database dump complete
--

\unrestrict key

